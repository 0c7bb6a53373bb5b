package dev.weir.fuzz;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.Recording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Where sound inputs come from. A new protocol needs none of its own, since its unit tests are recorded. */
public final class Seeds {
    static final int LONGEST = 4096;

    private static final Supplier<Recording> UNIT_TESTS = Suppliers.memoize(() -> Recording.of(Seeds::runUnitTests));

    private Seeds() {}

    public static Recording ofUnitTests() {
        return UNIT_TESTS.get();
    }

    /** The paragraphs of a text in this package's resources. */
    static List<byte[]> paragraphs(String name) throws IOException {
        String text = Resources.toString(Resources.getResource(Seeds.class, name + ".seeds"), StandardCharsets.UTF_8);
        return Stream.of(text.split("\n\n")).map(Bytes::ascii).toList();
    }

    private static void runUnitTests() {
        LauncherFactory.create(LauncherConfig.builder()
                        .enableTestExecutionListenerAutoRegistration(false)
                        .build())
                .execute(LauncherDiscoveryRequestBuilder.request()
                        .selectors(
                                DiscoverySelectors.selectPackage("dev.weir.engine.protocol"),
                                DiscoverySelectors.selectPackage("dev.weir.engine.stream"),
                                DiscoverySelectors.selectPackage("dev.weir.engine.decode"))
                        .filters(EngineFilter.includeEngines("junit-jupiter"))
                        .build());
    }
}
