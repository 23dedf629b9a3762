package org.occipi.edge.daemon;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.edge.calibration.RecordingConfig;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.internal.paradigm.SelectionParadigm;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.paradigm.internal.Paradigm;
import org.occipi.edge.paradigm.internal.ParadigmType;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.web.WebConfig;

/**
 * A whole configuration file.
 *
 * @param decoding absent on a box that only stimulates
 * @param file where it was read, and where the status page's changes go; absent if it was not read from a file
 */
public record Config(
        MqttConfig mqtt,
        StimulusConfig stimulus,
        Path stateDir,
        Optional<DecodingConfig> decoding,
        Optional<Path> file) {
    /** Where the package puts the file. */
    public static final String INSTALLED = "/etc/occipi/occipi.yaml";

    private static final List<String> SECTIONS = List.of(
            "role",
            "paradigm",
            "amplifier",
            "stimulus",
            "decoder",
            "mqtt",
            "state_dir",
            "switches",
            "control",
            "call",
            "voice",
            "language",
            "exoskeleton",
            "home_assistant",
            "web",
            "recording");

    private enum Role {
        DECODER,
        STIMULUS_ONLY
    }

    /**
     * The sections of a box that reads EEG.
     *
     * @param p300 present if that is the paradigm
     */
    public record DecodingConfig(
            AmplifierConfig amplifier,
            DecoderConfig decoder,
            Optional<P300Config> p300,
            ControlConfig control,
            WebConfig web,
            RecordingConfig recording,
            SelectionParadigm paradigm) {
        /**
         * With any paradigm.
         *
         * @deprecated names an internal type. Use {@link Config#read}, or the constructor without it
         */
        @Deprecated
        public DecodingConfig {}

        public DecodingConfig(
                AmplifierConfig amplifier,
                DecoderConfig decoder,
                Optional<P300Config> p300,
                ControlConfig control,
                WebConfig web,
                RecordingConfig recording) {
            this(amplifier, decoder, p300, control, web, recording, ParadigmType.impliedBy(p300));
        }

        /**
         * The way of selecting.
         *
         * @deprecated names an internal type, and is for Occipi's own commands. {@link #p300} tells the paradigms apart
         */
        @Deprecated
        @Override
        public SelectionParadigm paradigm() {
            return paradigm;
        }
    }

    public Config(MqttConfig mqtt, StimulusConfig stimulus, Path stateDir, Optional<DecodingConfig> decoding) {
        this(mqtt, stimulus, stateDir, decoding, Optional.empty());
    }

    public static Config read(Path file) {
        Config read = read(YamlFile.read(file));
        return new Config(read.mqtt, read.stimulus, read.stateDir, read.decoding, Optional.of(file));
    }

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    public static Config read(Section root) {
        root.allow(Stream.concat(SECTIONS.stream(), ParadigmType.sections().stream())
                .toArray(String[]::new));
        if (root.choice("role", Role.DECODER) == Role.STIMULUS_ONLY) {
            return readStimulusOnly(root);
        }
        if (!root.has("amplifier")) {
            throw root.error(
                    "amplifier",
                    "is missing. Add it with its 'type' and 'port', or 'role: stimulus-only' for a box that only flickers.");
        }
        AmplifierConfig amplifier = AmplifierConfig.read(root.section("amplifier"));
        ParadigmType type = ParadigmType.named(root);
        StimulusConfig stimulus = type.defaults().readStimulus(root.section("stimulus"), amplifier.format());
        Paradigm paradigm = type.configured(root, stimulus.targets());
        WebConfig web = WebConfig.read(root.section("web"));
        if (stimulus.driver() == StimulusConfig.Driver.SCREEN && !web.enabled()) {
            throw root.section("web")
                    .error(
                            "enabled",
                            "is false, but stimulus.driver is screen, which the status page serves. Set it to true.");
        }
        DecodingConfig decoding = new DecodingConfig(
                amplifier,
                DecoderConfig.read(root.section("decoder")),
                ParadigmType.p300Section(paradigm),
                ControlConfig.read(root, stimulus, paradigm.timings()),
                web,
                RecordingConfig.read(root.section("recording")),
                paradigm);
        return new Config(MqttConfig.read(root.section("mqtt")), stimulus, stateDir(root), Optional.of(decoding));
    }

    /** For commands that need little else of the file. */
    public static Path stateDir(Section root) {
        return root.path("state_dir").orElse(Path.of("/var/lib/occipi"));
    }

    /** Whether anything is wired to the Pi's header. */
    public boolean usesGpio() {
        return !stimulus.pins().isEmpty()
                || stimulus.buzzerPin().isPresent()
                || decoding.map(sections ->
                                sections.control().exoskeleton().stopButtonPin().isPresent()
                                        || sections.control().switchPin().isPresent())
                        .orElse(false);
    }

    private static Config readStimulusOnly(Section root) {
        for (String key : root.keys()) {
            if (!Set.of("role", "stimulus", "mqtt", "state_dir").contains(key)) {
                throw root.error(key, "has no use on a stimulus-only box. Remove it, or remove 'role'.");
            }
        }
        return new Config(
                MqttConfig.read(root.section("mqtt")),
                StimulusConfig.readStimulusOnly(root.section("stimulus")),
                stateDir(root),
                Optional.empty());
    }
}
