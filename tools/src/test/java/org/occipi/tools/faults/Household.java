package org.occipi.tools.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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
            control:
              confirm: false
              targets: {13: {switch: lamp}, 17: {exoskeleton: raise}}
            """;

    final Mosquitto broker;
    final Emulator amplifier;
    final DaemonProcess daemon;
    final List<Long> lampCommandsNs = new CopyOnWriteArrayList<>();
    Subscriber carer;
    volatile double noiseMicrovolts;
    volatile long lastSeenMovingNs = System.nanoTime();

    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private volatile int gaze = Gaze.NO_TARGET;
    private EmulatedArm arm;
    private DeviceLoop devices;

    Household(Path folder, long seed, boolean fakeClock) throws IOException {
        this.folder = folder;
        broker = own(new Mosquitto(folder));
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
        Random noise = new Random(seed);
        SignalComponent disturbance = (frame, timeS) ->
                Arrays.setAll(frame, channel -> frame[channel] + noiseMicrovolts * noise.nextGaussian());
        amplifier = new CytonEmulator(
                Cyton.Board.ALONE,
                format,
                SyntheticPerson.of(format, HERTZ, seed).samples(timeS -> gaze, disturbance));
        daemon = own(new DaemonProcess(
                Files.writeString(folder.resolve("home.yaml"), CONFIG.replace("%s", broker.url())), fakeClock));
    }

    void start() throws IOException, DeviceException {
        broker.start();
        own(PseudoTerminal.start(amplifier, folder.resolve("port"), System::nanoTime));
        daemon.start();
        ControlConfig control = Config.read(folder.resolve("home.yaml"))
                .decoding()
                .orElseThrow()
                .control();
        devices = own(new DeviceLoop(Broker.at(broker.url()), System::nanoTime));
        arm = new EmulatedArm(control.motions(), devices.bus(), "occipi/home", System::nanoTime, line -> {});
        devices.start(List.of(
                arm,
                new EmulatedSwitch(
                        control.switches().get(0), devices.bus(), line -> lampCommandsNs.add(System.nanoTime()))));
        carer = own(new Subscriber(broker.url(), BOX + "health", BOX + "exoskeleton/command"));
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        own(watcher::shutdownNow);
        watcher.scheduleWithFixedDelay(this::isArmMoving, 0, 5, TimeUnit.MILLISECONDS);
    }

    synchronized boolean isArmMoving() {
        long nowNs = System.nanoTime();
        boolean moving = !arm.action().equals(ExoskeletonReceiver.STOP);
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
        List<DaemonProcess.Selected> made = daemon.selections();
        if (hertz != 21 && !made.isEmpty() && made.get(made.size() - 1).hertz() == hertz) {
            select(21);
        }
        int before = made.size();
        lookAt(hertz);
        Await.until(hertz + " Hz is selected", () -> made.stream().skip(before).anyMatch(one -> one.hertz() == hertz));
    }

    /** Waits until everything is connected and a new health message says that the box decodes and is disarmed. */
    void awaitDecodingAndDisarmed() {
        Await.until(
                "the devices and the carer are connected",
                () -> devices.bus().isConnected() && carer.publish("hello", ""));
        int before = carer.payloads(BOX + "health").size();
        Await.until(
                "the box decodes, disarmed",
                () -> carer.payloads(BOX + "health").stream()
                        .skip(before)
                        .anyMatch(health ->
                                health.startsWith("{\"state\":\"decoding\"") && health.contains("\"armed\":false")));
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

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
