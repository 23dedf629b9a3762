package org.occipi.edge.daemon;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.edge.calibration.RecordingConfig;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/**
 * A whole configuration file.
 *
 * @param decoding absent on a box that only stimulates
 */
public record Config(MqttConfig mqtt, StimulusConfig stimulus, Path stateDir, Optional<DecodingConfig> decoding) {
    /** Where the package puts the file. */
    public static final String INSTALLED = "/etc/occipi/occipi.yaml";

    private enum Role {
        DECODER,
        STIMULUS_ONLY
    }

    private enum Paradigm {
        SSVEP,
        P300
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
            RecordingConfig recording) {}

    public static Config read(Path file) {
        return read(YamlFile.read(file));
    }

    public static Config read(Section root) {
        root.allow(
                "role",
                "paradigm",
                "amplifier",
                "stimulus",
                "decoder",
                "p300",
                "mqtt",
                "state_dir",
                "switches",
                "control",
                "exoskeleton",
                "home_assistant",
                "web",
                "recording");
        if (root.choice("role", Role.DECODER) == Role.STIMULUS_ONLY) {
            return readStimulusOnly(root);
        }
        if (!root.has("amplifier")) {
            throw root.error(
                    "amplifier",
                    "is missing. Add it with its 'type' and 'port', or 'role: stimulus-only' for a box that only flickers.");
        }
        AmplifierConfig amplifier = AmplifierConfig.read(root.section("amplifier"));
        boolean flashes = root.choice("paradigm", Paradigm.SSVEP) == Paradigm.P300;
        StimulusConfig stimulus = flashes
                ? readFlashes(root.section("stimulus"))
                : readFlicker(root.section("stimulus"), amplifier.format());
        // Read under either paradigm, so that a typo does not lie in wait until the paradigm is changed.
        P300Config p300 = P300Config.read(root.section("p300"), stimulus.targets());
        DecodingConfig decoding = new DecodingConfig(
                amplifier,
                DecoderConfig.read(root.section("decoder")),
                flashes ? Optional.of(p300) : Optional.empty(),
                ControlConfig.read(root, stimulus),
                WebConfig.read(root.section("web")),
                RecordingConfig.read(root.section("recording")));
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
                                sections.control().exoskeleton().stopButtonPin().isPresent())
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

    private static StimulusConfig readFlicker(Section section, SignalFormat format) {
        StimulusConfig stimulus = StimulusConfig.read(section);
        FrontEnd.check(format);
        try {
            Decoders.checkTargets(format, stimulus.frequenciesHz());
        } catch (BadInputException e) {
            throw section.error("frequencies", "cannot be decoded. " + e.getMessage());
        }
        return stimulus;
    }

    private static StimulusConfig readFlashes(Section section) {
        StimulusConfig stimulus = StimulusConfig.readP300(section);
        if (stimulus.driver() != StimulusConfig.Driver.GPIO) {
            throw section.error(
                    "driver", "must be gpio for the P300 paradigm: the decoder has to time each flash itself.");
        }
        return stimulus;
    }
}
