package dev.weir.cli.test;

import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes results as JUnit XML: a suite for each case, and a test for each check. */
final class JunitReport {
    private static final double NANOS = 1e9;

    private final XMLStreamWriter xml;

    private JunitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(List<CaseResult> results, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            new JunitReport(xml).write(results);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private void write(List<CaseResult> results) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("testsuites", "weir test");
        writeCounts(results.stream().flatMap(result -> result.checks().stream()).toList());
        for (CaseResult result : results) {
            start("testsuite", result.folder().toString());
            writeCounts(result.checks());
            xml.writeAttribute("time", String.format(Locale.ROOT, "%.3f", (double) result.nanos() / NANOS));
            for (CheckResult check : result.checks()) {
                write(check, result.folder());
            }
            xml.writeEndElement();
        }
        xml.writeEndDocument();
    }

    private void write(CheckResult check, Path folder) throws XMLStreamException {
        start("testcase", check.name());
        xml.writeAttribute("classname", safe(folder.toString()));
        if (check.status() != CheckResult.Status.PASS) {
            xml.writeStartElement(check.status() == CheckResult.Status.FAIL ? "failure" : "skipped");
            xml.writeAttribute("message", safe(check.message()));
            xml.writeCharacters(safe(String.join("\n", check.details())));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void start(String element, String name) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", safe(name));
    }

    private void writeCounts(List<CheckResult> checks) throws XMLStreamException {
        xml.writeAttribute("tests", Integer.toString(checks.size()));
        xml.writeAttribute("failures", Long.toString(CheckResult.count(checks, CheckResult.Status.FAIL)));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute("skipped", Long.toString(CheckResult.count(checks, CheckResult.Status.SKIP)));
    }

    /** XML cannot hold control characters or the last two of the first plane, even escaped. */
    private static String safe(String text) {
        return Texts.printableLines(text).replaceAll("[\\x{FFFE}\\x{FFFF}]", "?");
    }
}
