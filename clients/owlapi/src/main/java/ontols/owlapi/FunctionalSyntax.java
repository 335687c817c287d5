package ontols.owlapi;

import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxObjectRenderer;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.util.DefaultPrefixManager;
import org.semanticweb.owlapi.vocab.Namespaces;

/** OWL objects to and from the functional syntax, with full IRIs, that the server speaks. */
final class FunctionalSyntax {
  private static final Pattern NOT_IN_IRIS = Pattern.compile("[<>\"\r\n]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");
  /** The OWL API spells an infinite float or double as Java does, and not as XML Schema does. */
  private static final Pattern INFINITY =
      Pattern.compile("Infinity(?=\"\\^\\^<" + Namespaces.XSD + "(float|double)>)");

  private final OWLDataFactory factory;
  private final StringWriter written = new StringWriter();
  private final FunctionalSyntaxObjectRenderer renderer;

  FunctionalSyntax(OWLOntology ontology) {
    factory = ontology.getOWLOntologyManager().getOWLDataFactory();
    renderer = new FunctionalSyntaxObjectRenderer(ontology, written);
    DefaultPrefixManager none = new DefaultPrefixManager();
    none.clear();
    renderer.setPrefixManager(none);
  }

  /** The text is empty for an axiom that says nothing, such as an equivalence of one class. */
  String write(OWLObject object) {
    object.signature().forEach(entity -> requireWritable(entity.getIRI()));
    written.getBuffer().setLength(0);
    object.accept(renderer);
    return INFINITY.matcher(written.toString()).replaceAll("INF");
  }

  OWLClass namedClass(String text) {
    return factory.getOWLClass(iri(text));
  }

  OWLObjectPropertyExpression role(String text) {
    OWLObjectProperty named = factory.getOWLObjectProperty(iri(text));
    return text.startsWith("ObjectInverseOf") ? named.getInverseProperty() : named;
  }

  OWLDataProperty attribute(String text) {
    return factory.getOWLDataProperty(iri(text));
  }

  OWLNamedIndividual individual(String text) {
    return factory.getOWLNamedIndividual(iri(text));
  }

  OWLLiteral literal(String text) {
    int end = text.lastIndexOf('"');
    String lexical = ESCAPE.matcher(text.substring(1, end)).replaceAll("$1");
    String suffix = text.substring(end + 1);
    if (suffix.startsWith("^^")) {
      return factory.getOWLLiteral(lexical, factory.getOWLDatatype(iri(suffix)));
    }
    return suffix.isEmpty()
        ? factory.getOWLLiteral(lexical)
        : factory.getOWLLiteral(lexical, suffix.substring(1));
  }

  OWLClassExpression concept(String text) {
    OWLAxiom inclusion = axioms(List.of("SubClassOf(" + text + " " + text + ")")).iterator().next();
    return ((OWLSubClassOfAxiom) inclusion).getSubClass();
  }

  Set<OWLAxiom> axioms(List<String> texts) {
    try {
      // A manager of its own, since listeners to the user's would see the changes.
      OWLOntology scratch = OWLManager.createOWLOntologyManager().createOntology();
      String document = "Ontology(\n" + String.join("\n", texts) + "\n)";
      new OWLFunctionalSyntaxOWLParser()
          .parse(new StringDocumentSource(document), scratch, new OWLOntologyLoaderConfiguration());
      return scratch.axioms().collect(Collectors.toSet());
    } catch (OWLOntologyCreationException e) {
      throw new ReasonerInternalException(e);
    }
  }

  private static IRI iri(String text) {
    return IRI.create(text.substring(text.indexOf('<') + 1, text.lastIndexOf('>')));
  }

  /** The OWL API takes any string for an IRI, and such a one would read back as something else. */
  private static void requireWritable(IRI iri) {
    if (NOT_IN_IRIS.matcher(iri.toString()).find()) {
      throw new IllegalArgumentException("an IRI cannot hold <, >, \" or a line end: " + iri);
    }
  }
}
