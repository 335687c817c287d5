import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_ASSERTIONS;
import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_HIERARCHY;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import ontols.owlapi.Generalisation;
import ontols.owlapi.IncompleteAnswerException;
import ontols.owlapi.OntolsReasoner;
import ontols.owlapi.OntolsReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.RemoveImport;
import org.semanticweb.owlapi.reasoner.AxiomNotInProfileException;
import org.semanticweb.owlapi.reasoner.ClassExpressionNotInProfileException;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;

/** What OWLReasoner promises besides right answers, and what OntolsReasoner adds. */
final class ContractTest {
  private static final String NS = "urn:test#";
  private static final OWLDataFactory F = OWLManager.getOWLDataFactory();
  private static final OWLClass A = named("A");
  private static final OWLClass B = named("B");
  private static final OWLClass C = named("C");
  private static final long PATIENCE_SECONDS = 120;

  static void testChangesWaitForFlush() {
    OWLOntology ontology = ontology("SubClassOf(:A :B)");
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(Set.of("B", "Thing"), names(reasoner.getSuperClasses(A)));
      OWLAxiom undone = axiom("SubClassOf(:A :D)");
      ontology.add(axiom("SubClassOf(:B :C)"), undone);
      ontology.remove(undone);
      Suite.equal(3, reasoner.getPendingChanges().size());
      Suite.equal(Set.of(axiom("SubClassOf(:B :C)")), reasoner.getPendingAxiomAdditions());
      Suite.equal(Set.of(), reasoner.getPendingAxiomRemovals());
      Suite.equal(false, reasoner.isEntailed(axiom("SubClassOf(:A :C)")));
      reasoner.flush();
      Suite.equal(List.of(), reasoner.getPendingChanges());
      Suite.equal(false, reasoner.isPrecomputed(CLASS_HIERARCHY));
      Suite.equal(Set.of("B", "C", "Thing"), names(reasoner.getSuperClasses(A)));

      // A twin with an annotation still says it.
      OWLAxiom twin = axiom("SubClassOf(Annotation(rdfs:comment \"again\") :A :B)");
      ontology.add(twin);
      ontology.remove(axiom("SubClassOf(:A :B)"));
      Suite.equal(Set.of(axiom("SubClassOf(:A :B)")), reasoner.getPendingAxiomRemovals());
      reasoner.flush();
      Suite.equal(true, reasoner.isEntailed(axiom("SubClassOf(:A :C)")));
      ontology.remove(twin);
      reasoner.flush();
      Suite.equal(Set.of("Thing"), names(reasoner.getSuperClasses(A)));

      OWLAxiom unwritable = F.getOWLSubClassOfAxiom(A, named("B> <urn:test#C"));
      ontology.add(unwritable);
      Suite.raises(IllegalArgumentException.class, "an IRI cannot hold", reasoner::flush);
      Suite.equal(Set.of(unwritable), reasoner.getPendingAxiomAdditions());
    }
  }

  static void testInfiniteNumbers() {
    OWLOntology ontology = ontology("DataPropertyRange(:p DataOneOf(\"-INF\"^^xsd:double))");
    var value = F.getOWLLiteral(Double.NEGATIVE_INFINITY);
    var attribute = F.getOWLDataProperty(NS + "p");
    ontology.add(F.getOWLDataPropertyAssertionAxiom(attribute, individual("a"), value));
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(true, reasoner.isConsistent());
    }
  }

  static void testImportsClosureWithoutBuffering() throws OWLOntologyCreationException {
    OWLOntology root = ontology("SubClassOf(:A :B)");
    OWLOntologyManager manager = root.getOWLOntologyManager();
    OWLOntology other = manager.createOntology(IRI.create("urn:other"));
    other.add(axiom("SubClassOf(:B :C)"), axiom("SubClassOf(:A :B)"));
    OWLImportsDeclaration link = F.getOWLImportsDeclaration(IRI.create("urn:other"));
    try (OntolsReasoner reasoner = Suite.ONTOLS.createNonBufferingReasoner(root)) {
      other.add(axiom("SubClassOf(:C :D)"));
      Suite.equal(Set.of("B", "Thing"), names(reasoner.getSuperClasses(A)));
      manager.applyChange(new AddImport(root, link));
      Suite.equal(List.of(), reasoner.getPendingChanges());
      Suite.equal(false, reasoner.isPrecomputed(CLASS_HIERARCHY));
      Suite.equal(Set.of("B", "C", "D", "Thing"), names(reasoner.getSuperClasses(A)));
      root.remove(axiom("SubClassOf(:A :B)"));
      other.remove(axiom("SubClassOf(:C :D)"));
      Suite.equal(Set.of("B", "C", "Thing"), names(reasoner.getSuperClasses(A)));
      manager.applyChange(new RemoveImport(root, link));
      Suite.equal(Set.of("Thing"), names(reasoner.getSuperClasses(A)));
      manager.applyChange(new AddImport(root, F.getOWLImportsDeclaration(IRI.create("urn:gone"))));
      Suite.raises(IncompleteAnswerException.class, "<urn:gone>", reasoner::isConsistent);
    }
  }

  static void testInconsistentOntology() {
    String cause = "ClassAssertion(:A _:x) ClassAssertion(ObjectComplementOf(:A) _:x)";
    OWLOntology ontology = ontology(cause);
    Set<OWLAxiom> clash = ontology.axioms().collect(toSet());
    ontology.add(axiom("SubClassOf(:B :C)"));
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(false, reasoner.isConsistent());
      for (Runnable each :
          List.<Runnable>of(
              () -> reasoner.isSatisfiable(A),
              () -> reasoner.isEntailed(axiom("SubClassOf(:A :B)")),
              () -> reasoner.getSubClasses(A),
              () -> reasoner.getInstances(A),
              () -> reasoner.ask("A ⊑ B"),
              () -> reasoner.precomputeInferences(CLASS_HIERARCHY))) {
        Suite.raises(InconsistentOntologyException.class, "", each);
      }
      var why = reasoner.getJustifications(axiom("SubClassOf(owl:Thing owl:Nothing)"), 5);
      Suite.equal(List.of(clash), why.stream().map(Set::copyOf).collect(toList()));
      ontology.remove(why.get(0).get(0));
      reasoner.flush();
      Suite.equal(true, reasoner.isConsistent());
    }
  }

  static void testPoliciesAndMonitor() {
    OWLOntology ontology =
        ontology("ClassAssertion(:A :a) ClassAssertion(:A :c) SameIndividual(:a :b)");
    Monitor monitor = new Monitor(() -> {});
    var strict =
        new SimpleConfiguration(
            monitor, FreshEntityPolicy.DISALLOW, Long.MAX_VALUE, IndividualNodeSetPolicy.BY_SAME_AS);
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology, strict)) {
      reasoner.precomputeInferences(CLASS_ASSERTIONS, InferenceType.DISJOINT_CLASSES);
      Suite.equal(true, reasoner.isPrecomputed(CLASS_ASSERTIONS));
      Suite.equal(false, reasoner.isPrecomputed(InferenceType.DISJOINT_CLASSES));
      Suite.equal(true, reasoner.getPrecomputableInferenceTypes().contains(CLASS_ASSERTIONS));
      Suite.equal("(Loading)(Classifying)(Realizing)", monitor.log.toString());
      Suite.equal(2L, reasoner.getInstances(A).nodes().count());
      var fresh = Suite.raises(FreshEntitiesException.class, "", () -> reasoner.getSubClasses(B));
      Suite.equal(List.of(B), List.copyOf(fresh.getEntities()));
      Suite.equal(Set.of("A", "Nothing"), names(reasoner.getSubClasses(F.getOWLThing())));
      ontology.add(F.getOWLDeclarationAxiom(B));
      Suite.raises(FreshEntitiesException.class, "", () -> reasoner.isSatisfiable(B));
      reasoner.flush();
      Suite.equal(true, reasoner.isSatisfiable(B));
    }
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(3L, reasoner.getInstances(A).nodes().count());
      Suite.equal(Set.of("Nothing"), names(reasoner.getSubClasses(C)));
      Suite.equal(Set.of("Thing"), names(reasoner.getTypes(individual("new"))));
      Suite.equal("ontols", reasoner.getReasonerName());
      var version = reasoner.getReasonerVersion();
      Suite.equal(
          System.getProperty("version"),
          version.getMajor() + "." + version.getMinor() + "." + version.getPatch());
    }
    var found = ServiceLoader.load(OWLReasonerFactory.class).findFirst();
    Suite.equal("ontols", found.orElseThrow().getReasonerName());
  }

  static void testTextSurvivesTheJourney() {
    OWLOntology ontology =
        ontology(
            """
            DataPropertyAssertion(:p :a "say \\"é😋\\" \\\\ ^^<x>\n")
            DataPropertyAssertion(:p :a "chat"@fr) DataPropertyAssertion(:p :a "1.5"^^xsd:decimal)
            """);
    var literals = ontology.axioms(AxiomType.DATA_PROPERTY_ASSERTION).map(each -> each.getObject());
    OWLClass odd = named("猫 (felis)");
    ontology.add(
        F.getOWLDisjointUnionAxiom(A, List.of(odd)), F.getOWLEquivalentClassesAxiom(List.of(B)));
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(
          literals.collect(toSet()),
          reasoner.getDataPropertyValues(individual("a"), F.getOWLDataProperty(NS + "p")));
      Suite.equal(Set.of(A, odd), reasoner.equivalentClasses(A).collect(toSet()));
      Suite.equal(true, reasoner.isEntailed(F.getOWLEquivalentClassesAxiom(List.of(B))));
    }
  }

  static void testPartialAnswersAreNeverSilent() {
    String rule = "DLSafeRule(Body(ClassAtom(:B Variable(:x))) Head(ClassAtom(:C Variable(:x))))";
    OWLOntology ontology = ontology("SubClassOf(:A :B) TransitiveObjectProperty(:r) " + rule);
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology)) {
      Suite.equal(true, reasoner.isEntailed(axiom("SubClassOf(:A :B)")));
      OWLAxiom open = axiom("SubClassOf(:B :A)");
      Suite.raises(IncompleteAnswerException.class, "rule", () -> reasoner.isEntailed(open));
      Suite.raises(IncompleteAnswerException.class, "rule", () -> reasoner.getSubClasses(B));
      Suite.raises(IncompleteAnswerException.class, "rule", () -> reasoner.ask("B ⊑ A"));
      Suite.equal(false, reasoner.isPrecomputed(CLASS_HIERARCHY));
      Suite.equal(false, reasoner.isEntailmentCheckingSupported(AxiomType.SWRL_RULE));
      Suite.raises(
          UnsupportedEntailmentTypeException.class, "", () -> reasoner.isEntailed(axiom(rule)));
    }
    List<IncompleteAnswerException> told = new ArrayList<>();
    try (var reasoner = Suite.ONTOLS.withPartialAnswers(told::add).createReasoner(ontology)) {
      Suite.equal(Set.of("A", "Nothing"), names(reasoner.getSubClasses(B)));
      Suite.equal(true, reasoner.isConsistent());
      Suite.equal(2, told.size());
      OWLClassExpression counted = concept("ObjectMaxCardinality(1 :r)");
      Suite.raises(
          ClassExpressionNotInProfileException.class, "", () -> reasoner.isSatisfiable(counted));
      OWLAxiom claim = F.getOWLSubClassOfAxiom(A, counted);
      Suite.raises(AxiomNotInProfileException.class, "", () -> reasoner.isEntailed(claim));
    }
  }

  static void testTimeOut() {
    try (var reasoner = Suite.ONTOLS.createReasoner(pigeons(), new SimpleConfiguration(300))) {
      Suite.equal(300L, reasoner.getTimeOut());
      Suite.raises(TimeOutException.class, "0.3 s", () -> reasoner.isSatisfiable(named("Flock")));
      Suite.raises(TimeOutException.class, "0.3 s", reasoner::getUnsatisfiableClasses);
      Suite.equal(false, reasoner.isPrecomputed(CLASS_HIERARCHY));
    }
  }

  static void testInterrupt() {
    OntolsReasoner[] reasoner = new OntolsReasoner[1];
    Runnable[] action = {() -> later(() -> reasoner[0].interrupt())};
    Monitor monitor = new Monitor(() -> action[0].run());
    reasoner[0] = Suite.ONTOLS.createReasoner(pigeons(), new SimpleConfiguration(monitor));
    try (OntolsReasoner busy = reasoner[0]) {
      Suite.equal(true, busy.isConsistent());
      Suite.raises(ReasonerInterruptedException.class, "", busy::getUnsatisfiableClasses);
      Suite.equal("(Loading)(Classifying)", monitor.log.toString());
      action[0] = () -> {};
      busy.interrupt(); // with nothing to stop, it is forgotten
      Suite.equal(true, busy.isSatisfiable(named("P0H0")));

      later(Thread.currentThread()::interrupt);
      Suite.raises(ReasonerInterruptedException.class, "thread", busy::getUnsatisfiableClasses);
      Suite.equal(true, Thread.interrupted());
      later(busy::dispose);
      Suite.raises(ReasonerInterruptedException.class, "disposed", busy::getUnsatisfiableClasses);
    }
  }

  static void testKilledWorkerAndServer() throws Exception {
    try (OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(pigeons())) {
      Runnable endless = () -> reasoner.isSatisfiable(named("Flock"));
      Suite.equal(true, reasoner.isConsistent());
      ProcessHandle server = ProcessHandle.current().children().findFirst().orElseThrow();
      later(() -> server.children().forEach(ProcessHandle::destroyForcibly));
      Suite.raises(ReasonerInternalException.class, "process ended", endless);
      Suite.equal(false, reasoner.isEntailed(axiom("SubClassOf(:P0H0 :P0H1)")));
      Suite.equal(true, reasoner.isEntailed(axiom("SubClassOf(:Flock :Birds)")));

      List<ProcessHandle> workers = server.children().collect(toList());
      later(server::destroyForcibly);
      Suite.raises(ReasonerInternalException.class, "the ontols server ended", endless);
      Suite.raises(ReasonerInternalException.class, "exit status", endless);
      awaitEnd(workers);
    }
  }

  static void testMissingOrWrongServer() {
    OWLOntology ontology = ontology("");
    OntolsReasonerFactory missing = Suite.ONTOLS.withCommand(new File("absent").getAbsolutePath());
    Suite.raises(
        ReasonerInternalException.class, "cannot start", () -> missing.createReasoner(ontology));
    var broken = Suite.ONTOLS.withCommand(Suite.PYTHON, "-c", "raise SystemExit('no such luck')");
    Suite.raises(
        ReasonerInternalException.class, "no such luck", () -> broken.createReasoner(ontology));
    var chatty = Suite.ONTOLS.withCommand(Suite.PYTHON, "-c", "print('hello')");
    Suite.raises(ReasonerInternalException.class, "hello", () -> chatty.createReasoner(ontology));
  }

  static void testDispose() throws Exception {
    OWLOntology ontology = ontology("SubClassOf(:A :B)");
    OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(ontology);
    reasoner.isConsistent();
    List<ProcessHandle> processes = ProcessHandle.current().descendants().collect(toList());
    reasoner.dispose();
    reasoner.dispose();
    awaitEnd(processes);
    ontology.add(axiom("SubClassOf(:B :C)"));
    Suite.equal(List.of(), reasoner.getPendingChanges());
    Suite.raises(IllegalStateException.class, "disposed", reasoner::isConsistent);
  }

  static void testNoProcessOutlivesAKilledJvm() throws Exception {
    Process jvm =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-Dpython=" + Suite.PYTHON,
                "-cp",
                System.getProperty("java.class.path"),
                "ContractTest")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      Suite.equal((int) '!', jvm.getInputStream().read());
      List<ProcessHandle> processes = jvm.descendants().collect(toList());
      jvm.toHandle().destroyForcibly();
      awaitEnd(processes);
    } finally {
      jvm.destroyForcibly().waitFor();
    }
  }

  /** The JVM that is killed while it reasons. */
  public static void main(String[] arguments) {
    OntolsReasoner reasoner = Suite.ONTOLS.createReasoner(pigeons());
    reasoner.isConsistent();
    later(() -> System.out.println('!'));
    reasoner.isSatisfiable(named("Flock"));
  }

  static void testGeneralisingExplainingAndAsking() {
    OWLOntology ontology =
        ontology(
            """
            SubClassOf(:A ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :D)))
            SubClassOf(:B :C) SubClassOf(:B ObjectSomeValuesFrom(:r :E)) SubClassOf(:E :D)
            SubClassOf(:B :E) SubClassOf(:E :C) AnnotationAssertion(rdfs:label :C "third class")
            ClassAssertion(:D :a) ObjectPropertyAssertion(:r :a :a)
            """);
    try (OntolsReasoner reasoner = Suite.ONTOLS.createNonBufferingReasoner(ontology)) {
      Generalisation common = reasoner.getLeastCommonSubsumer(List.of(A, B));
      Suite.equal(
          concept("ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :D))"), common.getConcept());
      Suite.equal(true, common.isLeast() && common.getDefinitions().isEmpty());
      Suite.equal(C, reasoner.getLeastCommonSubsumer(List.of(A, B), 0).getConcept());
      Generalisation bounded = reasoner.getMostSpecificConcept(individual("a"), 1);
      Suite.equal(
          concept("ObjectIntersectionOf(:D ObjectSomeValuesFrom(:r :D))"), bounded.getConcept());
      Suite.equal(1, bounded.getDepth().getAsInt());

      var found = reasoner.getJustifications(axiom("SubClassOf(:B :C)"), 9);
      Suite.equal(
          Set.of(
              List.of(axiom("SubClassOf(:B :C)")),
              List.of(axiom("SubClassOf(:B :E)"), axiom("SubClassOf(:E :C)"))),
          Set.copyOf(found));
      Suite.equal(List.of(), reasoner.getJustifications(axiom("SubClassOf(:C :B)"), 1));

      Suite.equal("yes", reasoner.ask("B ⊑ ∃r.D ⊓ 'third class'").toString());
      Suite.equal("no (no axiom uses the name Z)", reasoner.ask("Z ⊑ C").toString());
      Suite.raises(IllegalArgumentException.class, "column", () -> reasoner.ask("B ⊑ ⊓"));

      // Only as a greatest fixpoint does the definition hold its own example.
      Generalisation exact = reasoner.getMostSpecificConcept(individual("a"));
      Suite.equal(1, exact.getDefinitions().size());
      ontology.addAxioms(exact.getDefinitions());
      Suite.equal(
          true,
          reasoner.isEntailed(F.getOWLClassAssertionAxiom(exact.getConcept(), individual("a"))));
    }
  }

  private static final class Monitor implements ReasonerProgressMonitor {
    private static final long serialVersionUID = 1L;

    final StringBuilder log = new StringBuilder();
    private final transient Runnable onProgress;

    Monitor(Runnable onProgress) {
      this.onProgress = onProgress;
    }

    @Override
    public void reasonerTaskStarted(String name) {
      log.append('(').append(name);
    }

    @Override
    public void reasonerTaskProgressChanged(int value, int max) {
      onProgress.run();
    }

    @Override
    public void reasonerTaskStopped() {
      log.append(')');
    }
  }

  /** Flock is unsatisfiable, since it has more pigeons than holes, but no tableau finds out. */
  private static OWLOntology pigeons() {
    int count = 14;
    StringBuilder text = new StringBuilder("SubClassOf(:Flock :Birds)");
    for (int p = 0; p < count; p++) {
      StringBuilder holes = new StringBuilder();
      for (int h = 0; h < count - 1; h++) {
        holes.append(" :P%dH%d".formatted(p, h));
        for (int q = 0; q < p; q++) {
          String both = "ObjectIntersectionOf(:P%dH%d :P%dH%d)".formatted(p, h, q, h);
          text.append("SubClassOf(:Flock ObjectComplementOf(%s))".formatted(both));
        }
      }
      text.append("SubClassOf(:Flock ObjectUnionOf(%s))".formatted(holes));
    }
    return ontology(text.toString());
  }

  private static void later(Runnable action) {
    CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS).execute(action);
  }

  /** An orphan that nobody has reaped yet counts as alive, but has no command any more. */
  private static void awaitEnd(List<ProcessHandle> processes) throws InterruptedException {
    Suite.check(!processes.isEmpty(), "there was no process");
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (processes.stream().anyMatch(p -> p.isAlive() && p.info().command().isPresent())) {
      Suite.check(System.nanoTime() < deadline, "a process lives on among " + processes);
      Thread.sleep(50);
    }
  }

  private static OWLOntology ontology(String axioms) {
    try {
      OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology();
      var source = new StringDocumentSource("Prefix(:=<" + NS + ">) Ontology(" + axioms + ")");
      var parser = new OWLFunctionalSyntaxOWLParser();
      var format = parser.parse(source, ontology, new OWLOntologyLoaderConfiguration());
      ontology.getOWLOntologyManager().setOntologyFormat(ontology, format);
      return ontology;
    } catch (OWLOntologyCreationException e) {
      throw new AssertionError(e);
    }
  }

  private static OWLAxiom axiom(String text) {
    return ontology(text).axioms().findFirst().orElseThrow();
  }

  private static OWLClassExpression concept(String text) {
    return ((OWLSubClassOfAxiom) axiom("SubClassOf(" + text + " owl:Thing)")).getSubClass();
  }

  private static OWLClass named(String name) {
    return F.getOWLClass(IRI.create(NS + name));
  }

  private static OWLNamedIndividual individual(String name) {
    return F.getOWLNamedIndividual(NS + name);
  }

  private static Set<String> names(NodeSet<OWLClass> classes) {
    return classes.entities().map(each -> each.getIRI().getShortForm()).collect(toSet());
  }
}
