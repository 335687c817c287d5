package ontols.owlapi;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.formats.PrefixDocumentFormat;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;

/** The methods that {@link OntolsReasoner} adds to those of the OWL API. */
final class ExtendedReasoner extends RemoteReasoner implements OntolsReasoner {
  private final OWLDataFactory factory;

  ExtendedReasoner(Session session) {
    super(session);
    factory = session.root.getOWLOntologyManager().getOWLDataFactory();
  }

  @Override
  public Generalisation getLeastCommonSubsumer(Collection<? extends OWLClassExpression> examples) {
    return generalise(List.copyOf(examples), null);
  }

  @Override
  public Generalisation getLeastCommonSubsumer(
      Collection<? extends OWLClassExpression> examples, int depth) {
    return generalise(List.copyOf(examples), depth);
  }

  @Override
  public Generalisation getMostSpecificConcept(OWLNamedIndividual individual) {
    return generalise(List.of(factory.getOWLObjectOneOf(individual)), null);
  }

  @Override
  public Generalisation getMostSpecificConcept(OWLNamedIndividual individual, int depth) {
    return generalise(List.of(factory.getOWLObjectOneOf(individual)), depth);
  }

  private Generalisation generalise(List<OWLClassExpression> examples, Integer depth) {
    JsonObject found =
        session
            .call(
                () -> session.query("leastCommonSubsumer", examples, depth),
                examples.toArray(new OWLObject[0]))
            .getAsJsonObject();
    JsonElement bound = found.get("depth");
    return new Generalisation(
        session.syntax.concept(found.get("concept").getAsString()),
        session.syntax.axioms(each(found.get("definitions"), JsonElement::getAsString)),
        bound.isJsonNull() ? OptionalInt.empty() : OptionalInt.of(bound.getAsInt()),
        found.get("least").getAsBoolean());
  }

  @Override
  public List<List<OWLAxiom>> getJustifications(OWLAxiom axiom, int limit) {
    requireSupported(axiom);
    return session.call(
        () ->
            meaningful(Set.of(axiom)).isEmpty()
                ? List.of(List.of())
                : each(session.query("justifications", axiom, limit), this::heldAxioms),
        axiom);
  }

  /** The ontology's own axioms, since reading their text would rename anonymous individuals. */
  private List<OWLAxiom> heldAxioms(JsonElement texts) {
    Map<String, OWLAxiom> byText =
        session.kept(
            "axioms by text",
            () ->
                axiomsAmong(session.mirror.held()).stream()
                    .collect(Collectors.toMap(session.syntax::write, a -> a, (a, b) -> a)));
    List<OWLAxiom> axioms = each(texts, text -> byText.get(text.getAsString()));
    axioms.removeIf(Objects::isNull); // the annotation that names a fuzzy logic
    return axioms;
  }

  @Override
  public Reply ask(String question) {
    JsonObject reply =
        session.call(() -> session.query("ask", question, prefixes())).getAsJsonObject();
    return new Reply(
        reply.get("answer").getAsString(), each(reply.get("remarks"), JsonElement::getAsString));
  }

  private List<List<String>> prefixes() {
    List<List<String>> pairs = new ArrayList<>();
    OWLDocumentFormat format = session.root.getFormat();
    if (format instanceof PrefixDocumentFormat) {
      ((PrefixDocumentFormat) format)
          .getPrefixName2PrefixMap()
          .forEach((name, namespace) -> pairs.add(List.of(name.replace(":", ""), namespace)));
    }
    return pairs;
  }
}
