package org.occipi.edge.paradigm.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.Section;
import org.occipi.edge.model.Model;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.stimulus.StimulusConfig;

/** The values of {@code paradigm}. A new one is a {@link Paradigm} and a line here. */
public enum ParadigmType {
    SSVEP(new Flickering()),
    P300(new Flashing());

    @SuppressWarnings("ImmutableEnumChecker") // Paradigms are immutable.
    private final Paradigm defaults;

    ParadigmType(Paradigm defaults) {
        this.defaults = defaults;
    }

    /** The one that a configuration file names. */
    public static ParadigmType named(Section root) {
        return root.choice("paradigm", SSVEP);
    }

    /** The same, for a command that must work in spite of a misspelt name. */
    public static ParadigmType namedOrDefault(Section root) {
        try {
            return named(root);
        } catch (ConfigException misspelt) {
            return SSVEP;
        }
    }

    /** The one that reads a model; the default one also refuses a model that none reads. */
    public static Paradigm reading(@Nullable Model model) {
        return all().filter(paradigm -> model != null && paradigm.reads(model))
                .findFirst()
                .orElse(SSVEP.defaults);
    }

    /** The keys at the top of a configuration that belong to any paradigm. */
    public static List<String> sections() {
        return all().flatMap(paradigm -> paradigm.sections().stream()).toList();
    }

    public Paradigm defaults() {
        return defaults;
    }

    /** Also reads the others' sections, so that a typo does not lie in wait until the paradigm is changed. */
    public Paradigm configured(Section root, int targets) {
        all().forEach(paradigm -> paradigm.configured(root, targets));
        return defaults.configured(root, targets);
    }

    /** For released signatures, which imply the paradigm by their stimulus. */
    public static Paradigm impliedBy(StimulusConfig stimulus) {
        return (stimulus.flashes() ? P300 : SSVEP).defaults;
    }

    /** For released signatures, which imply the paradigm by a section. */
    public static Paradigm impliedBy(Optional<P300Config> p300) {
        return p300.<Paradigm>map(Flashing::new).orElse(SSVEP.defaults);
    }

    /** The inverse of that. */
    public static Optional<P300Config> p300Section(Paradigm paradigm) {
        return paradigm instanceof Flashing flashing ? Optional.of(flashing.settings()) : Optional.empty();
    }

    private static Stream<Paradigm> all() {
        return Stream.of(values()).map(ParadigmType::defaults);
    }
}
