package org.occipi.tools.emulate;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.LoopedStream;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.tools.cli.CommandBase;
import org.occipi.tools.recording.RecordingOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the emulators of amplifiers share: which EEG to play, and how fast. */
abstract class PlaybackCommand extends CommandBase implements Callable<Integer> {
    private static final long POLL_MS = 100;

    /** After the last sample, the reader gets this long to take what is still on its way. */
    private static final int LINGER_POLLS = 50;

    private static final String SYNTHETIC = "synthetic";
    private static final double MAX_SPEED = 1000;
    private static final double MAX_FREQUENCY_HZ = 100;
    private static final double MAX_RATE_HZ = 50_000;
    private static final double SYNTHETIC_RATE_HZ = Cyton.Board.ALONE.rateHz();

    @Parameters(
            paramLabel = "REC",
            description = "A recording, or 'synthetic' for a simulated person who looks at each target in turn.")
    private Path file = Path.of("");

    @Option(
            names = "--speed",
            paramLabel = "FACTOR",
            description = "Plays this many times faster than the device. Default: 1.")
    private double speed = 1;

    @Option(names = "--loop", description = "Starts the recording again when it ends.")
    private boolean loop;

    @Option(
            names = "--frequencies",
            split = ",",
            paramLabel = "HZ",
            description = "The simulated person's targets. Default: 13,17,21.")
    private List<Double> frequenciesHz = List.of(13.0, 17.0, 21.0);

    @Option(
            names = "--steer",
            description = "The simulated person looks where you say: type a light's number, or nothing, and Enter.")
    private boolean steer;

    @Mixin
    private RecordingOptions recordings = new RecordingOptions();

    abstract void play(SignalFormat format, SampleStream source, double factor) throws Exception;

    @Override
    public final Integer call() throws Exception {
        require(speed >= 1 && speed <= MAX_SPEED, "--speed must lie between 1 and 1000.");
        if (file.toString().equals(SYNTHETIC)) {
            playSyntheticPerson();
        } else {
            require(!steer, "A recording cannot be steered. Give 'synthetic' in its place.");
            playRecording();
        }
        return 0;
    }

    private void playSyntheticPerson() throws Exception {
        require(
                frequenciesHz.stream().allMatch(hertz -> hertz >= 1 && hertz <= MAX_FREQUENCY_HZ),
                "--frequencies must lie between 1 and 100.");
        List<String> named = recordings.readOptions().channels();
        SignalFormat format = new SignalFormat(named.isEmpty() ? SyntheticPerson.OCCIPITAL : named, SYNTHETIC_RATE_HZ);
        Gaze gaze = steer ? typedGaze() : GazeScript.tour(frequenciesHz.size());
        play(format, SyntheticPerson.of(format, frequenciesHz, 1).samples(gaze), speed);
    }

    private Gaze typedGaze() {
        TypedGaze gaze = new TypedGaze(frequenciesHz.size(), this::note);
        note(gaze.help());
        BufferedReader keys = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Thread reader = new Thread(() -> keys.lines().forEach(gaze::follow), "occipi-keys");
        reader.setDaemon(true);
        reader.start();
        return gaze;
    }

    private void playRecording() throws Exception {
        Recording recording = recordings.open(file);
        if (recording.format().rateHz() > MAX_RATE_HZ) {
            throw new BadInputException(
                    recording.name() + " has a rate above 50000 Hz, which is no EEG. Check the file, or give --rate.");
        }
        play(recording.format(), loop ? new LoopedStream(recording) : recording.samples(), speed);
    }

    /** Waits for the end, and says when the playing starts and pauses. */
    final void follow(
            BooleanSupplier streaming,
            BooleanSupplier finished,
            DoubleSupplier playedS,
            Supplier<Optional<Exception>> failure)
            throws Exception {
        boolean playing = false;
        for (int polls = 0; !finished.getAsBoolean() || (streaming.getAsBoolean() && polls++ < LINGER_POLLS); ) {
            Thread.sleep(POLL_MS);
            Optional<Exception> cause = failure.get();
            if (cause.isPresent()) {
                throw cause.get();
            }
            if (playing != streaming.getAsBoolean() && !finished.getAsBoolean()) {
                playing = !playing;
                note(String.format(Locale.ROOT, "%s at %.0f s", playing ? "playing" : "paused", playedS.getAsDouble()));
            }
        }
        note(String.format(Locale.ROOT, "played all %.0f s", playedS.getAsDouble()));
    }

    /** The one result, for scripts. */
    final void print(Object result) {
        out().println(result);
        out().flush();
    }
}
