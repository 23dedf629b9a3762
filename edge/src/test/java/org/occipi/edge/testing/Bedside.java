package org.occipi.edge.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.occipi.edge.calibration.Calibration;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.calibration.Profiles;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.control.Control;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Step;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.FakeGpio;

/**
 * A box and a synthetic person who obeys the cues on MQTT, on a clock that is the signal's own. Pipeline, stimulus,
 * control and calibration are real; the thread that calls {@link #run} is their control thread.
 */
public final class Bedside implements LiveDecoding, AutoCloseable {
    public static final String PREFIX = "occipi/test";
    public static final List<Double> TARGETS_HZ = List.of(13.0, 17.0, 21.0);
    public static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
    public static final SyntheticPerson PERSON = SyntheticPerson.of(FORMAT, TARGETS_HZ, 1);

    public static final String SCREEN = "stimulus: {driver: screen, photosensitivity_acknowledged: true}\n";
    public static final String CONFIG = """
            switches:
              lamp: {kind: tasmota, topic: lamp}
            control:
              confirm: false
              targets:
                13: {switch: lamp}
                17: {exoskeleton: raise}
            """;

    private static final int BLOCK_FRAMES = 25;
    private static final double REACTION_S = 1.2;

    public final FakeBus bus = new FakeBus(this::nowNs);
    public final StimulusService stimulus;
    public final Control control;
    public final Calibration calibration;

    private final List<Service> services = new CopyOnWriteArrayList<>();
    private final List<Tap> taps = new CopyOnWriteArrayList<>();
    private final AtomicReference<Decoder> nextDecoder = new AtomicReference<>();
    private final SampleStream eeg;
    private final Pipeline pipeline;
    private final Step latest = new Step(TARGETS_HZ.size(), FORMAT.channelCount());
    private volatile long frames;
    private volatile int flatChannels;
    private volatile double watchedHz;
    private volatile Model model;
    private int cueNumber;
    private double turnS = Double.POSITIVE_INFINITY;
    private double cuedHz;

    public Bedside(Path stateDir) throws DeviceException {
        this(stateDir, CONFIG);
    }

    public Bedside(Path stateDir, String yaml) throws DeviceException {
        this(stateDir, yaml, PERSON, Calibrator.ssvep(DecoderConfig.DEFAULT, TARGETS_HZ));
    }

    public Bedside(Path stateDir, SyntheticPerson person, Calibrator calibrator) throws DeviceException {
        this(stateDir, CONFIG, person, calibrator);
    }

    public Bedside(Path stateDir, String yaml, SyntheticPerson person, Calibrator calibrator) throws DeviceException {
        Section root = YamlFile.parse(yaml, stateDir.resolve("occipi.yaml"));
        StimulusConfig lights = StimulusConfig.read(root.section("stimulus"));
        stimulus = StimulusService.open(lights, new FakeGpio(), bus, PREFIX, this::nowNs);
        control = Control.open(ControlConfig.read(root, lights), stimulus, new FakeGpio(), bus, PREFIX, this::nowNs);
        Profiles profiles = Profiles.open(stateDir, null, calibrator.kind(), this);
        calibration = new Calibration(
                profiles, calibrator, this, stimulus, bus, PREFIX, control::setSuspended, new Random(1));
        calibration.shareRankingWith(ranking -> control.adviceOnLights(ranking.bestFirst(), ranking.weak()));
        services.addAll(List.of(stimulus, control, calibration));
        pipeline = new Pipeline(FORMAT, TARGETS_HZ.size(), nextDecoder.getAndSet(null), DecoderConfig.DEFAULT);
        // A person does not answer a frequency that is not among theirs.
        eeg = person.samples(timeS -> person.frequenciesHz().indexOf(watchedHz));
        bus.connect();
        setEeg(true);
    }

    public void add(Service service) {
        service.onEeg(true, nowNs());
        services.add(service);
    }

    public void setEeg(boolean flowing) {
        services.forEach(service -> service.onEeg(flowing, nowNs()));
    }

    /** Any thread. */
    public void lookAt(int target) {
        watchedHz = target == Gaze.NO_TARGET
                ? 0
                : LightTuning.flickerHz(model, TARGETS_HZ).get(target);
    }

    /** Takes electrodes off, a bit for each. Any thread. */
    public void flatten(int channels) {
        flatChannels = channels;
    }

    public void run(double seconds) {
        for (double endS = timeS() + seconds; timeS() < endS; ) {
            SampleBlock block = nextBlock();
            frames += block.frames();
            taps.forEach(tap -> tap.blocks.add(block));
            Optional.ofNullable(nextDecoder.getAndSet(null)).ifPresent(pipeline::use);
            pipeline.accept(block, step -> {
                latest.copyFrom(step);
                services.forEach(service -> service.onStep(step, nowNs(), nowNs()));
            });
            tick();
            obeyCues();
        }
    }

    public void tick() {
        services.forEach(service -> service.tick(nowNs()));
        bus.echo();
    }

    /** Lets the job at hand come to its end, and returns the status then. */
    public Map<String, Object> finish() {
        while (calibration.status().get("state").equals("running")) {
            run(0.1);
        }
        Await.until("the job ends", () -> {
            tick();
            return calibration.status().get("state").equals("idle");
        });
        return calibration.status();
    }

    public Map<String, Object> health() {
        Map<String, String> electrodes = new LinkedHashMap<>();
        for (int channel = 0; channel < FORMAT.channelCount(); channel++) {
            electrodes.put(
                    FORMAT.channels().get(channel),
                    latest.channel(channel).name().toLowerCase(Locale.ROOT));
        }
        Map<String, Object> health = HealthReport.empty()
                .text("state", "decoding")
                .text("broker", "connected")
                .states("electrodes", "Contact.", "electrode", electrodes);
        services.forEach(service -> service.report(health));
        return health;
    }

    /** What the pipeline decodes with; null for the generic model. */
    public Model model() {
        return model;
    }

    public double timeS() {
        return frames / FORMAT.rateHz();
    }

    public long nowNs() {
        return Math.round(timeS() * 1e9);
    }

    @Override
    public SignalFormat format() {
        return FORMAT;
    }

    @Override
    public List<Double> frequenciesHz() {
        return TARGETS_HZ;
    }

    @Override
    public SampleTap tap() {
        Tap tap = new Tap();
        taps.add(tap);
        return tap;
    }

    public int tapCount() {
        return taps.size();
    }

    @Override
    public void use(Model next, Path adaptationFile) {
        nextDecoder.set(Decoders.decoder(DecoderConfig.DEFAULT, next, FORMAT, LightTuning.flickerHz(next, TARGETS_HZ)));
        model = next;
    }

    @Override
    public void close() {
        services.forEach(Service::close);
    }

    private SampleBlock nextBlock() {
        SampleBlock clean = new SampleBlock(FORMAT.channelCount(), BLOCK_FRAMES);
        SampleBlock block = new SampleBlock(FORMAT.channelCount(), BLOCK_FRAMES);
        double[] frame = new double[FORMAT.channelCount()];
        eeg.read(clean);
        for (int index = 0; index < clean.frames(); index++) {
            int at = index;
            Arrays.setAll(frame, channel -> (flatChannels >> channel & 1) == 0 ? clean.microvolts(at, channel) : 0);
            block.add(frame);
        }
        return block;
    }

    private void obeyCues() {
        List<String> news = bus.payloads(PREFIX + "/calibration");
        if (news.size() != cueNumber) {
            cueNumber = news.size();
            Object cue = Json.readObject(news.get(cueNumber - 1)).orElseThrow().get("cue");
            cuedHz = cue instanceof Map<?, ?> given && given.get("shown_hz") instanceof Number hertz
                    ? hertz.doubleValue()
                    : 0;
            turnS = cueNumber > 1 ? timeS() + REACTION_S : Double.POSITIVE_INFINITY;
        }
        if (timeS() >= turnS) {
            watchedHz = cuedHz;
            turnS = Double.POSITIVE_INFINITY;
        }
    }

    /** Keeps every block, so that no reader is overtaken however fast the signal runs. */
    private final class Tap implements SampleTap {
        private final Queue<SampleBlock> blocks = new ConcurrentLinkedQueue<>();
        private final double[] frame = new double[FORMAT.channelCount()];
        private long position = frames;

        @Override
        public boolean read(SampleBlock into) {
            into.clear();
            SampleBlock block = blocks.poll();
            for (int index = 0; block != null && index < block.frames(); index++, position++) {
                block.copyFrame(index, frame);
                into.add(frame);
            }
            return block != null;
        }

        @Override
        public double timeS() {
            return position / FORMAT.rateHz();
        }
    }
}
