package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KeywordsPageTest {
    private static final Path PROJECT = Path.of("..");

    @Test
    void thePageSaysWhatTheParsersTablesSay() throws IOException {
        String page = new KeywordsPage(PROJECT).text();
        if (System.getProperty("weir.regenerate") != null) {
            Files.writeString(KeywordsPage.file(PROJECT), page);
        }
        assertEquals(page, Files.readString(KeywordsPage.file(PROJECT)), "run mvn verify -Dweir.regenerate");
    }
}
