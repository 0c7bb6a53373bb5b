package dev.weir.ids.cache;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Texts;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.detect.index.FlatReader;
import dev.weir.engine.detect.index.Rejection;
import dev.weir.engine.detect.index.RuleIndex;
import dev.weir.engine.detect.index.RuleIndexFormat;
import dev.weir.engine.detect.index.RuleIndexer;
import dev.weir.engine.detect.intel.Problem;
import dev.weir.ids.load.LoadedRules;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import dev.weir.model.Rule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns rule files into a rule set, by way of the cache if there is one. */
public final class RuleCompiler {
    private final RuleLoader loader;
    private final Catalog catalog;
    private final @Nullable CacheFolder cache;
    private final boolean parallel;

    public RuleCompiler(RuleLoader loader, Catalog catalog, @Nullable CacheFolder cache) {
        this(loader, catalog, cache, true);
    }

    /** A compiler that starts no thread and keeps no cache. */
    public static RuleCompiler selfContained(RuleLoader loader, Catalog catalog) {
        return new RuleCompiler(loader, catalog, null, false);
    }

    private RuleCompiler(RuleLoader loader, Catalog catalog, @Nullable CacheFolder cache, boolean parallel) {
        this.parallel = parallel;
        this.loader = loader;
        this.catalog = catalog;
        this.cache = cache;
    }

    public CompiledRules compile(List<TextFile> files, MatcherBackend backend) {
        List<Diagnostic> diagnostics = new ArrayList<>(loader.setupDiagnostics());
        CacheKey key = CacheKey.of(files, loader.fingerprint(), catalog);
        ByteBuffer stored = cache == null ? null : cache.read(key);
        Compilation compilation = stored != null ? Compilation.restore(stored, files) : compileAfresh(files, key);
        if (cache != null && stored == null) {
            try {
                cache.write(key, compilation.store(files));
            } catch (IOException e) {
                String cause = "the compiled rules are not cached: " + Texts.cause(e);
                diagnostics.add(Diagnostic.about(
                        Diagnostic.Severity.WARNING, cache.path().toString(), cause));
            }
        }
        return link(compilation, files, backend, diagnostics, stored != null);
    }

    /** Compiles rules into bytes that another process of the same build can {@link #restore}. */
    public byte[] export(List<TextFile> files) {
        CacheKey key = CacheKey.of(files, loader.fingerprint(), catalog);
        ByteBuffer cached = cache == null ? null : cache.read(key);
        ByteBuffer stored = cached != null ? cached : compileAfresh(files, key).store(files);
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        return bytes;
    }

    /** Makes a rule set of what {@link #export} gave for the same files. */
    public CompiledRules restore(byte[] exported, List<TextFile> files, MatcherBackend backend) {
        Compilation compilation = Compilation.restore(ByteBuffer.wrap(exported), files);
        return link(compilation, files, backend, new ArrayList<>(loader.setupDiagnostics()), true);
    }

    private CompiledRules link(
            Compilation compilation,
            List<TextFile> files,
            MatcherBackend backend,
            List<Diagnostic> diagnostics,
            boolean cached) {
        diagnostics.addAll(compilation.diagnostics());
        IntFunction<Rule> source =
                place -> Objects.requireNonNull(loader.parse(compilation.text(place, files), compilation.dialect(place))
                        .rule());
        Ruleset ruleset =
                new Ruleset(compilation.index(), source, loader.filters(), catalog, backend, loader.settings());
        for (Problem problem : ruleset.intelligence().problems()) {
            diagnostics.add(Diagnostic.about(Diagnostic.Severity.ERROR, problem.place(), problem.cause()));
        }
        for (Rejection rejection : ruleset.withoutData()) {
            diagnostics.add(Compilation.diagnose(rejection, compilation.text(rejection.source(), files)));
        }
        return new CompiledRules(
                ruleset,
                compilation.failed() + ruleset.withoutData().size(),
                compilation.inactive(),
                compilation.skipped(),
                diagnostics,
                cached);
    }

    private Compilation compileAfresh(List<TextFile> files, CacheKey key) {
        ByteBuffer earlier = cache == null ? null : cache.readNearest(key);
        Map<String, ByteBuffer> reusable = earlier == null
                ? Map.of()
                : RuleIndexFormat.read(new FlatReader(earlier)).patterns();
        LoadedRules loaded = loader.load(files, parallel);
        RuleIndex index = new RuleIndexer(catalog, reusable, parallel).index(loaded.rules());
        return Compilation.of(loaded, index, files, loader);
    }
}
