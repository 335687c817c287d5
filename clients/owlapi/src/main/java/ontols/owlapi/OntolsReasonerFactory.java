package ontols.owlapi;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/** Makes reasoners, each with an ontols server of its own. A factory is immutable. */
public final class OntolsReasonerFactory implements OWLReasonerFactory {
  static final String NAME = "ontols";

  private final List<String> command;
  private final Consumer<IncompleteAnswerException> onIncomplete;

  /** Runs the file in the system property {@code ontols.executable}, or ontols on the PATH. */
  public OntolsReasonerFactory() {
    this(
        List.of(System.getProperty("ontols.executable", NAME), "serve"),
        incomplete -> {
          throw incomplete;
        });
  }

  private OntolsReasonerFactory(
      List<String> command, Consumer<IncompleteAnswerException> onIncomplete) {
    this.command = command;
    this.onIncomplete = onIncomplete;
  }

  /** A factory that starts servers by this command, such as {@code python -m ontols serve}. */
  public OntolsReasonerFactory withCommand(String... words) {
    if (words.length == 0) {
      throw new IllegalArgumentException("the command is empty");
    }
    return new OntolsReasonerFactory(List.of(words), onIncomplete);
  }

  /**
   * A factory whose reasoners hand an {@link IncompleteAnswerException} to {@code listener} instead
   * of throwing it, and then answer with what follows from the axioms that they could use.
   */
  public OntolsReasonerFactory withPartialAnswers(Consumer<IncompleteAnswerException> listener) {
    return new OntolsReasonerFactory(command, Objects.requireNonNull(listener));
  }

  @Override
  public String getReasonerName() {
    return NAME;
  }

  @Override
  public OntolsReasoner createReasoner(OWLOntology ontology) {
    return createReasoner(ontology, new SimpleConfiguration());
  }

  @Override
  public OntolsReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.BUFFERING);
  }

  @Override
  public OntolsReasoner createNonBufferingReasoner(OWLOntology ontology) {
    return createNonBufferingReasoner(ontology, new SimpleConfiguration());
  }

  @Override
  public OntolsReasoner createNonBufferingReasoner(
      OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.NON_BUFFERING);
  }

  private OntolsReasoner create(
      OWLOntology ontology, OWLReasonerConfiguration config, BufferingMode mode) {
    return new ExtendedReasoner(new Session(command, ontology, config, mode, onIncomplete));
  }
}
