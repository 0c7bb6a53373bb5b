package dev.weir.spark.replay;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.ids.cache.CacheFolder;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Compiled rules with their text, from which a rule is parsed when it first becomes a candidate. */
record PortableRules(List<String> names, List<byte[]> texts, byte[] compiled) implements Serializable {
    static PortableRules compile(RuleLoader loader, List<TextFile> files) {
        RuleCompiler compiler = new RuleCompiler(loader, Catalog.standard(), CacheFolder.of(loader.settings()));
        return new PortableRules(
                files.stream().map(TextFile::name).toList(),
                files.stream().map(TextFile::bytes).toList(),
                compiler.export(files));
    }

    CompiledRules restore(Settings settings) throws InputException {
        List<TextFile> files = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            files.add(TextFile.of(names.get(i), texts.get(i)));
        }
        return RuleCompiler.selfContained(new RuleLoader(settings, Catalog.standard()), Catalog.standard())
                .restore(compiled, files, MatcherBackend.named(MatcherBackend.CPU));
    }
}
