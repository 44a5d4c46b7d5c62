package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.ci.CiEntry.EntryKind;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * A test report: a suite for each spec, with a case for each finding or gap. Only a verified spec
 * has a case that passes.
 */
public final class JUnitXml {
  private record XmlSuite(
      String name, String className, Duration elapsed, List<CiEntry> cases, String output) {}

  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String render(VerifyRun run, CommandContext context) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new JUnitXml(xml).document(suites(run, new CiEntries(context)));
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    // CI runners take "##[" anywhere in a log's line, and "::" at its start, for a command.
    return text.toString().replace("##", "#&#35;").replace("::", "&#58;:") + "\n";
  }

  private static List<XmlSuite> suites(VerifyRun run, CiEntries entries) {
    List<XmlSuite> suites = new ArrayList<>();
    List<CiEntry> problems = entries.problems(run);
    if (!problems.isEmpty()) {
      suites.add(new XmlSuite("statecheck", "statecheck", Duration.ZERO, problems, ""));
    }
    for (VerifyRun.Checked spec : run.specs()) {
      String verdict = CiEntries.TEXT.verdict(spec.report());
      suites.add(
          new XmlSuite(
              spec.report().name(), spec.className(), spec.elapsed(), entries.of(spec), verdict));
    }
    return suites;
  }

  private void document(List<XmlSuite> suites) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open(0, "testsuites");
    attribute("name", "statecheck");
    totals(suites);
    for (XmlSuite suite : suites) {
      suite(suite);
    }
    close(0);
  }

  private void suite(XmlSuite suite) throws XMLStreamException {
    open(1, "testsuite");
    attribute("name", suite.name());
    totals(List.of(suite));
    if (suite.cases().isEmpty()) {
      openCase(suite, suite.name() + ": verified");
      attribute("time", seconds(suite.elapsed()));
      xml.writeEndElement();
    }
    for (CiEntry entry : suite.cases()) {
      openCase(suite, entry.headline() + " [" + entry.rule() + "]");
      attribute("file", entry.place().path());
      attribute("line", Integer.toString(entry.place().line()));
      open(3, outcome(entry.kind()));
      if (entry.kind().failsTheGate()) {
        attribute("type", entry.rule());
      }
      String accepted = entry.accepted();
      attribute("message", accepted == null ? entry.headline() : "accepted: " + accepted);
      xml.writeCharacters(entry.text());
      xml.writeEndElement();
      close(2);
    }
    open(2, "system-out");
    xml.writeCharacters(suite.output());
    xml.writeEndElement();
    close(1);
  }

  /** A gap is an error, since every server shows a run with skipped tests as green. */
  private static String outcome(EntryKind kind) {
    return switch (kind) {
      case FINDING -> "failure";
      case ERROR, INCOMPLETE_SPEC -> "error";
      case WARNING, ACCEPTED -> "skipped";
    };
  }

  private void totals(List<XmlSuite> suites) throws XMLStreamException {
    int tests = suites.stream().mapToInt(suite -> Math.max(1, suite.cases().size())).sum();
    attribute("tests", Integer.toString(tests));
    attribute("failures", count(suites, "failure"));
    attribute("errors", count(suites, "error"));
    attribute("skipped", count(suites, "skipped"));
    attribute(
        "time",
        seconds(suites.stream().map(XmlSuite::elapsed).reduce(Duration.ZERO, Duration::plus)));
  }

  private static String count(List<XmlSuite> suites, String outcome) {
    return Long.toString(
        suites.stream()
            .flatMap(suite -> suite.cases().stream())
            .filter(entry -> outcome(entry.kind()).equals(outcome))
            .count());
  }

  private static String seconds(Duration elapsed) {
    return String.format(Locale.ROOT, "%.3f", elapsed.toMillis() / 1000.0);
  }

  private void openCase(XmlSuite suite, String name) throws XMLStreamException {
    open(2, "testcase");
    attribute("classname", suite.className());
    attribute("name", name);
  }

  private void attribute(String name, String value) throws XMLStreamException {
    xml.writeAttribute(name, Text.oneLine(value));
  }

  private void open(int depth, String element) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
  }

  private void close(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
