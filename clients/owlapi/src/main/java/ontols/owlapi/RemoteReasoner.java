package ontols.owlapi;

import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_ASSERTIONS;
import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.DATA_PROPERTY_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.OBJECT_PROPERTY_HIERARCHY;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;
import org.semanticweb.owlapi.util.Version;

/** Each method of OWLReasoner, as queries to the server and look-ups in its hierarchies. */
class RemoteReasoner implements OWLReasoner {
  final Session session;
  private final Inferences inferred;

  RemoteReasoner(Session session) {
    this.session = session;
    inferred = new Inferences(session);
  }

  // What it is, and its life

  @Override
  public String getReasonerName() {
    return OntolsReasonerFactory.NAME;
  }

  @Override
  public Version getReasonerVersion() {
    int[] parts = new int[3];
    Matcher number = Pattern.compile("\\d+").matcher(session.serverVersion);
    for (int i = 0; i < parts.length && number.find(); i++) {
      parts[i] = Integer.parseInt(number.group());
    }
    return new Version(parts[0], parts[1], parts[2], 0);
  }

  @Override
  public OWLOntology getRootOntology() {
    return session.root;
  }

  @Override
  public long getTimeOut() {
    return session.configuration.getTimeOut();
  }

  @Override
  public FreshEntityPolicy getFreshEntityPolicy() {
    return session.configuration.getFreshEntityPolicy();
  }

  @Override
  public IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
    return session.configuration.getIndividualNodeSetPolicy();
  }

  @Override
  public void interrupt() {
    session.interrupt();
  }

  @Override
  public void dispose() {
    session.close();
  }

  // Changes

  @Override
  public BufferingMode getBufferingMode() {
    return session.mode;
  }

  @Override
  public void flush() {
    session.flush();
  }

  @Override
  public List<OWLOntologyChange> getPendingChanges() {
    return isBuffering() ? session.mirror.changes() : new ArrayList<>();
  }

  @Override
  public Set<OWLAxiom> getPendingAxiomAdditions() {
    return axiomsAmong(isBuffering() ? session.mirror.difference().added : Set.of());
  }

  @Override
  public Set<OWLAxiom> getPendingAxiomRemovals() {
    return axiomsAmong(isBuffering() ? session.mirror.difference().removed : Set.of());
  }

  private boolean isBuffering() {
    return session.mode == BufferingMode.BUFFERING;
  }

  static Set<OWLAxiom> axiomsAmong(Collection<OWLObject> statements) {
    return statements.stream()
        .filter(OWLAxiom.class::isInstance)
        .map(OWLAxiom.class::cast)
        .collect(Collectors.toSet());
  }

  // Precomputation

  @Override
  public Set<InferenceType> getPrecomputableInferenceTypes() {
    return EnumSet.of(
        CLASS_HIERARCHY, OBJECT_PROPERTY_HIERARCHY, DATA_PROPERTY_HIERARCHY, CLASS_ASSERTIONS);
  }

  @Override
  public void precomputeInferences(InferenceType... types) {
    List<InferenceType> wanted = types.length == 0 ? List.of(CLASS_HIERARCHY) : List.of(types);
    session.call(
        () -> {
          wanted.forEach(inferred::precompute);
          return null;
        });
  }

  @Override
  public boolean isPrecomputed(InferenceType type) {
    return session.isKept(type);
  }

  // Verdicts. One that is left open gets here only if partial answers were asked for.

  @Override
  public boolean isConsistent() {
    return session.call(() -> session.kept("consistent", () -> verdict(true, "isConsistent")));
  }

  @Override
  public boolean isSatisfiable(OWLClassExpression concept) {
    return session.call(
        () ->
            concept.isNamed() && session.isKept(CLASS_HIERARCHY)
                ? !inferred.classes().bottom().contains(concept.asOWLClass())
                : verdict(true, "isSatisfiable", concept),
        concept);
  }

  @Override
  public boolean isEntailed(OWLAxiom axiom) {
    return isEntailed(Set.of(axiom));
  }

  @Override
  public boolean isEntailed(Set<? extends OWLAxiom> axioms) {
    axioms.forEach(this::requireSupported);
    return session.call(
        () -> verdict(false, "isEntailed", meaningful(axioms)), axioms.toArray(new OWLObject[0]));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return !type.equals(AxiomType.SWRL_RULE);
  }

  void requireSupported(OWLAxiom axiom) {
    if (!isEntailmentCheckingSupported(axiom.getAxiomType())) {
      throw new UnsupportedEntailmentTypeException(axiom);
    }
  }

  List<OWLAxiom> meaningful(Set<? extends OWLAxiom> axioms) {
    return axioms.stream()
        .filter(axiom -> !session.syntax.write(axiom).isEmpty())
        .collect(Collectors.toList());
  }

  private boolean verdict(boolean ifOpen, String query, Object... arguments) {
    JsonElement value = session.query(query, arguments);
    return value.isJsonNull() ? ifOpen : value.getAsBoolean();
  }

  // Classes

  @Override
  public Node<OWLClass> getTopClassNode() {
    return session.call(() -> inferred.classes().top());
  }

  @Override
  public Node<OWLClass> getBottomClassNode() {
    return session.call(() -> inferred.classes().bottom());
  }

  @Override
  public Node<OWLClass> getUnsatisfiableClasses() {
    return getBottomClassNode();
  }

  @Override
  public NodeSet<OWLClass> getSubClasses(OWLClassExpression concept, boolean direct) {
    return session.call(
        () ->
            concept.isNamed()
                ? inferred.classes().below(concept.asOWLClass(), direct)
                : classes("subclasses", concept, direct),
        concept);
  }

  @Override
  public NodeSet<OWLClass> getSuperClasses(OWLClassExpression concept, boolean direct) {
    return session.call(
        () ->
            concept.isNamed()
                ? inferred.classes().above(concept.asOWLClass(), direct)
                : classes("superclasses", concept, direct),
        concept);
  }

  @Override
  public Node<OWLClass> getEquivalentClasses(OWLClassExpression concept) {
    return session.call(
        () ->
            concept.isNamed()
                ? inferred.classes().node(concept.asOWLClass())
                : inferred.classes().node(session.query("equivalentClasses", concept)),
        concept);
  }

  @Override
  public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression concept) {
    return session.call(() -> classes("disjointClasses", concept), concept);
  }

  private NodeSet<OWLClass> classes(String query, Object... arguments) {
    return inferred.classes().grouped(session.query(query, arguments));
  }

  // Object properties

  @Override
  public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return session.call(() -> inferred.roles().top());
  }

  @Override
  public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return session.call(() -> inferred.roles().bottom());
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression role, boolean direct) {
    return session.call(() -> inferred.roles().below(plain(role), direct), role);
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression role, boolean direct) {
    return session.call(() -> inferred.roles().above(plain(role), direct), role);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression role) {
    return session.call(() -> inferred.roles().node(plain(role)), role);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression role) {
    return getEquivalentObjectProperties(role.getInverseProperty());
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression role) {
    return session.call(
        () -> inferred.roles().grouped(session.query("disjointObjectProperties", role)), role);
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression role, boolean direct) {
    return session.call(() -> classes("objectPropertyDomains", role, direct), role);
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyRanges(
      OWLObjectPropertyExpression role, boolean direct) {
    return session.call(() -> classes("objectPropertyRanges", role, direct), role);
  }

  /** The top and the bottom property are their own inverses. */
  private static OWLObjectPropertyExpression plain(OWLObjectPropertyExpression role) {
    return role.getNamedProperty().isBuiltIn() ? role.getNamedProperty() : role;
  }

  // Data properties

  @Override
  public Node<OWLDataProperty> getTopDataPropertyNode() {
    return session.call(() -> inferred.attributes().top());
  }

  @Override
  public Node<OWLDataProperty> getBottomDataPropertyNode() {
    return session.call(() -> inferred.attributes().bottom());
  }

  @Override
  public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty attribute, boolean direct) {
    return session.call(() -> inferred.attributes().below(attribute, direct), attribute);
  }

  @Override
  public NodeSet<OWLDataProperty> getSuperDataProperties(
      OWLDataProperty attribute, boolean direct) {
    return session.call(() -> inferred.attributes().above(attribute, direct), attribute);
  }

  @Override
  public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty attribute) {
    return session.call(() -> inferred.attributes().node(attribute), attribute);
  }

  @Override
  public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression attribute) {
    return session.call(
        () -> inferred.attributes().grouped(session.query("disjointDataProperties", attribute)),
        attribute);
  }

  @Override
  public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty attribute, boolean direct) {
    return session.call(() -> classes("dataPropertyDomains", attribute, direct), attribute);
  }

  // Individuals

  @Override
  public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    return session.call(() -> inferred.types(individual, direct), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression concept, boolean direct) {
    return session.call(() -> individuals("instances", concept, direct), concept);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual individual, OWLObjectPropertyExpression role) {
    return session.call(
        () -> individuals("objectPropertyValues", individual, role), individual, role);
  }

  @Override
  public Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual individual, OWLDataProperty attribute) {
    return session.call(() -> values(individual, attribute), individual, attribute);
  }

  /**
   * Every literal is a value of the top property. The OWL API lets this one method be incomplete,
   * and its own generators ask it of the top property, so that has the values of the others.
   */
  private Set<OWLLiteral> values(OWLNamedIndividual individual, OWLDataProperty attribute) {
    if (attribute.isOWLTopDataProperty()) {
      return getSubDataProperties(attribute, true)
          .entities()
          .flatMap(below -> values(individual, below).stream())
          .collect(Collectors.toSet());
    }
    JsonElement values = session.query("dataPropertyValues", individual, attribute);
    return new HashSet<>(each(values, value -> session.syntax.literal(value.getAsString())));
  }

  @Override
  public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
    return session.call(() -> inferred.same(individual), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
    return session.call(() -> individuals("differentIndividuals", individual), individual);
  }

  private NodeSet<OWLNamedIndividual> individuals(String query, Object... arguments) {
    return inferred.individuals(session.query(query, arguments));
  }

  static <T> List<T> each(JsonElement array, Function<JsonElement, T> read) {
    List<T> values = new ArrayList<>();
    array.getAsJsonArray().forEach(element -> values.add(read.apply(element)));
    return values;
  }
}
