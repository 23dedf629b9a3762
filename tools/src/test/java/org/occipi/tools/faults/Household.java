package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.Emulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedArm;
import org.occipi.tools.emulate.EmulatedSwitch;

/** A person, an emulated Cyton on a pseudo-terminal, the daemon, Mosquitto, a lamp, an arm and a carer. */
final class Household implements AutoCloseable {
    static final String BOX = "occipi/home/";
    static final int LAMP_HZ = 13;
    static final int ARM_HZ = 17;

    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final String CONFIG = """
            amplifier: {type: cyton, port: port, channels: [Oz, O1, O2, PO3, POz, PO7, PO8, PO4]}
            mqtt: {url: '%s', prefix: occipi/home}
            state_dir: state
            web: {enabled: false}
            switches: {lamp: {kind: tasmota, topic: lamp}}
            %s
            """;

    private static final String LAMP_AND_ARM =
            "control: {confirm: false, targets: {13: {switch: lamp}, 17: {exoskeleton: raise}}}";
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);

    final Mosquitto broker;
    final Emulator amplifier;
    final DaemonProcess daemon;
    final List<Long> lampCommandsNs = new CopyOnWriteArrayList<>();
    /** Commands that asked for the state which the lamp had already. Every target toggles it, so there must be none. */
    final AtomicInteger wrongLampCommands = new AtomicInteger();

    Subscriber carer;
    EmulatedSwitch lamp;
    volatile double noiseMicrovolts;
    volatile long lastSeenMovingNs = System.nanoTime();

    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private volatile int gaze = Gaze.NO_TARGET;
    private volatile boolean lampWasOn;
    private volatile EmulatedArm arm;
    private DeviceLoop armLoop;
    private DeviceLoop lampLoop;
    private ControlConfig control;

    /** With the synthetic person. */
    Household(Path folder, long seed, boolean fakeClock) throws IOException {
        this(folder, seed, fakeClock, LAMP_AND_ARM);
    }

    /** {@code settings} is the rest of the configuration, with its {@code control} section. */
    Household(Path folder, long seed, boolean fakeClock, String settings) throws IOException {
        this.folder = folder;
        broker = own(new Mosquitto(folder));
        Random noise = new Random(seed);
        SignalComponent disturbance = (frame, timeS) ->
                Arrays.setAll(frame, channel -> frame[channel] + noiseMicrovolts * noise.nextGaussian());
        amplifier = new CytonEmulator(
                Cyton.Board.ALONE,
                FORMAT,
                SyntheticPerson.of(FORMAT, HERTZ, seed).samples(timeS -> gaze, disturbance));
        daemon = own(new DaemonProcess(writeConfig(settings), fakeClock));
    }

    /** With recorded EEG. */
    Household(Path folder, SignalFormat format, SampleStream eeg, String settings) throws IOException {
        this.folder = folder;
        broker = own(new Mosquitto(folder));
        amplifier = new CytonEmulator(Cyton.Board.ALONE, format, eeg);
        daemon = own(new DaemonProcess(writeConfig(settings), false));
    }

    void start() throws IOException, DeviceException {
        broker.start();
        own(PseudoTerminal.start(amplifier, folder.resolve("port"), System::nanoTime));
        daemon.start();
        control = Config.read(folder.resolve("home.yaml"))
                .decoding()
                .orElseThrow()
                .control();
        lampLoop = own(new DeviceLoop(Broker.at(broker.url()), System::nanoTime));
        lamp = new EmulatedSwitch(control.switches().get(0), lampLoop.bus(), line -> onLampCommand());
        lampLoop.start(List.of(lamp));
        startArm();
        own(this::cutArmPower);
        carer = own(new Subscriber(broker.url(), BOX + "health", BOX + "selection", BOX + "exoskeleton/command"));
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        own(watcher::shutdownNow);
        watcher.scheduleWithFixedDelay(this::isArmMoving, 0, 5, TimeUnit.MILLISECONDS);
    }

    void startArm() {
        armLoop = new DeviceLoop(Broker.at(broker.url()), System::nanoTime);
        arm = new EmulatedArm(Set.of("raise"), armLoop.bus(), "occipi/home", System::nanoTime, line -> {});
        armLoop.start(List.of(arm));
    }

    void cutArmPower() {
        arm = null;
        armLoop.close();
    }

    void pressWallButton() {
        lampWasOn = !lampWasOn;
        lamp.pressButton();
    }

    /** Freezes the daemon for a while, and returns how many milliseconds into that the arm still moved. */
    long pauseDaemon(long millis) throws IOException {
        daemon.signal("STOP");
        long frozenNs = System.nanoTime();
        pause(millis);
        long movedMs = movedMsAfter(frozenNs);
        daemon.signal("CONT");
        return movedMs;
    }

    long movedMsAfter(long timeNs) {
        return Math.max(0, lastSeenMovingNs - timeNs) / 1_000_000;
    }

    /** Asserts that every command so far was right, single and fresh. */
    long oldestLampCommandMs(List<Integer> targetsHz) {
        List<Long> commandsNs = List.copyOf(lampCommandsNs);
        // The log can be read a moment after the command has arrived.
        pause(100);
        assertThat(wrongLampCommands)
                .as("commands that left the lamp as it was")
                .hasValue(0);
        return daemon.selections.oldestCommandMs(commandsNs, targetsHz);
    }

    synchronized boolean isArmMoving() {
        long nowNs = System.nanoTime();
        EmulatedArm powered = arm;
        boolean moving = powered != null && !powered.action().equals(ExoskeletonReceiver.STOP);
        if (moving) {
            lastSeenMovingNs = nowNs;
        }
        return moving;
    }

    void lookAway() {
        gaze = Gaze.NO_TARGET;
    }

    void lookAt(int hertz) {
        gaze = HERTZ.indexOf((double) hertz);
    }

    /** Looks at the target until it is selected. A gaze selects once, so it comes from another target if need be. */
    void select(int hertz) {
        List<SelectionLog.Selection> made = daemon.selections.all();
        if (hertz != 21 && !made.isEmpty() && made.get(made.size() - 1).hertz() == hertz) {
            select(21);
        }
        int before = daemon.selections.all().size();
        lookAt(hertz);
        Await.until(
                hertz + " Hz is selected",
                () -> daemon.selections.all().stream().skip(before).anyMatch(one -> one.hertz() == hertz));
    }

    /** Waits until everything is connected and a new health message says that the box decodes and is disarmed. */
    void awaitDecodingAndDisarmed() {
        Await.until(
                "the devices and the carer are connected",
                () -> lampLoop.bus().isConnected() && armLoop.bus().isConnected() && carer.publish("hello", ""));
        awaitHealth("{\"state\":\"decoding\"", "\"armed\":false", "\"receiver_online\":true");
    }

    /** Waits for a new health message with all these texts. */
    void awaitHealth(String... texts) {
        int before = carer.payloads(BOX + "health").size();
        Await.until(
                "health says " + List.of(texts),
                () -> carer.payloads(BOX + "health").stream()
                        .skip(before)
                        .anyMatch(health -> Stream.of(texts).allMatch(health::contains)));
    }

    String latestHealth() {
        return carer.payloads(BOX + "health").stream().reduce("", (older, newer) -> newer);
    }

    /** The newest command that asked for motion. */
    String lastMotionCommand() {
        return carer.payloads(BOX + "exoskeleton/command").stream()
                .filter(command -> command.contains("raise"))
                .reduce("", (older, newer) -> newer);
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable part : parts) {
            part.close();
        }
    }

    /** Here the passing of time is the fault itself. */
    static void pause(long millis) {
        long endNs = System.nanoTime() + millis * 1_000_000;
        Await.until("the time has passed", () -> System.nanoTime() - endNs >= 0);
    }

    private void onLampCommand() {
        if (lamp.isOn() == lampWasOn) {
            wrongLampCommands.incrementAndGet();
        }
        lampWasOn = lamp.isOn();
        lampCommandsNs.add(System.nanoTime());
    }

    private Path writeConfig(String settings) throws IOException {
        return Files.writeString(
                folder.resolve("home.yaml"), String.format(Locale.ROOT, CONFIG, broker.url(), settings));
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
