package org.occipi.edge.stimulus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.Stimulus;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.edge.stimulus.internal.Screen;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.internal.Worker;

/**
 * The lights and the buzzer of a box. The lights shine only while switched on, acknowledged and fed with EEG. On a
 * stimulus-only box, another box's lease stands for the EEG and says what to show.
 */
public final class StimulusService implements Service, Stimulus {
    private static final String NO_EEG = "No EEG is arriving. Switch the amplifier on.";
    private static final String NO_PAGE = "No screen is showing the lights. Open /screen and press Start.";

    private final StimulusConfig config;
    private final LongSupplier clockNs;
    private final LightMode mode;
    private final Panel panel;
    private final CarerSwitch carerSwitch;
    private final Remotes remotes;
    private final FlashGate gate;
    private final Scene scene;
    private final Optional<ScreenLights> screen;
    private @Nullable Leases leases;
    private List<Double> flickerHz;
    private boolean eegFlowing;
    private boolean ringing;
    private long cueCount;
    private OptionalInt cuedTarget = OptionalInt.empty();
    private Light shown = Light.DARK;

    private StimulusService(
            StimulusConfig config, Optional<Path> stateDir, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        this.config = config;
        this.clockNs = clockNs;
        mode = LightMode.of(config);
        panel = new Panel(config, mode.flickerHz(config.frequenciesHz()), gpio, clockNs);
        carerSwitch = new CarerSwitch(config, stateDir, bus, prefix, clockNs);
        remotes = new Remotes(config, bus, prefix);
        gate = new FlashGate(panel);
        scene = new Scene(config.targets(), clockNs.getAsLong());
        screen = config.driver() == StimulusConfig.Driver.SCREEN ? Optional.of(new ScreenLights()) : Optional.empty();
        flickerHz = config.frequenciesHz();
    }

    /** Claims the configured pins, if any. The caller closes the GPIO after this service. */
    public static StimulusService open(StimulusConfig config, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return new StimulusService(config, Optional.empty(), gpio, bus, prefix, clockNs);
    }

    /** The same, and a restart neither switches the lights on nor renews their time limit. */
    public static StimulusService open(
            StimulusConfig config, Path stateDir, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return new StimulusService(config, Optional.of(stateDir), gpio, bus, prefix, clockNs);
    }

    /** The same for a stimulus-only box, whose LEDs are lit only while another box keeps renewing its lease. */
    public static StimulusService openRemote(
            StimulusConfig config, Path stateDir, Gpio gpio, Bus bus, String prefix, LongSupplier clockNs)
            throws DeviceException {
        return open(config, stateDir, gpio, bus, prefix, clockNs).followLeases(bus, prefix);
    }

    StimulusService followLeases(Bus bus, String prefix) {
        leases = new Leases(config, panel, bus, prefix, () -> tick(clockNs.getAsLong()));
        return this;
    }

    /** The frequencies that name the lights, in their order. Any thread may ask. */
    public List<Double> frequenciesHz() {
        return config.frequenciesHz();
    }

    /** Whether this box sets the lights' frequencies, and may choose others than the configured ones. Any thread. */
    public boolean mayRetune() {
        return config.retune() && config.drivesLights();
    }

    /** The frame rate of the screen that last showed the lights; empty with LEDs. Any thread may ask. */
    public OptionalDouble refreshHz() {
        double refreshHz = screen.map(lights -> lights.refreshHz).orElse(0.0);
        return refreshHz > 0 ? OptionalDouble.of(refreshHz) : OptionalDouble.empty();
    }

    /** Makes the lights flicker at these frequencies, here and in other rooms. They keep their names. */
    public void retune(List<Double> shownHz) {
        if (mayRetune() && !shownHz.equals(flickerHz)) {
            flickerHz = List.copyOf(shownHz);
            panel.retune(flickerHz);
            update();
        }
    }

    /**
     * Present if a browser paints the lights.
     *
     * @deprecated names an internal type, and is for the status page alone. Use {@link #darkness} and {@link #isLit}
     */
    @Deprecated
    public Optional<Screen> screen() {
        return screen.map(Screen.class::cast);
    }

    /** For the P300 decoder's flashes. Any thread may use it, and it allocates nothing. */
    public Leds leds() {
        return gate;
    }

    /** Whether a flash would light now. Any thread may ask. */
    public boolean isShowing() {
        return gate.isOpen();
    }

    /** Whether there is anything to look at. If not, whatever the decoder selects is an error. */
    public boolean isStimulating() {
        return whyDark() == null;
    }

    /** Why there is nothing to look at; empty while {@link #isStimulating}. */
    public Optional<Darkness> darkness() {
        return Optional.ofNullable(whyDark());
    }

    /** Whether the lights are dark although neither a carer nor the person has asked for that, and not for want of EEG. */
    public boolean isDarkUnasked() {
        Darkness why = whyDark();
        return why == Darkness.BROKEN
                || why == Darkness.NO_SCREEN
                || why == Darkness.TIME_LIMIT
                || (why == Darkness.SWITCHED_OFF && carerSwitch.isOffUnasked());
    }

    /**
     * Keeps only these targets in use and darkens the others, here and in other rooms. Bit k is target k, and 0 is the
     * person's pause. It lights nothing that is dark for another reason.
     */
    public void setLit(int targetMask) {
        scene.choose(targetMask);
        update();
    }

    /** Whether the person can look at this target. A blink or a cue does not count as darkness. */
    public boolean isLit(int target) {
        return isStimulating() && (scene.lit() >> target & 1) != 0;
    }

    /** A calibration has every light. Afterwards the last {@link #setLit} holds again. */
    public void setCalibrating(boolean calibrating) {
        scene.setCalibrating(calibrating);
        update();
    }

    public boolean isCalibrating() {
        return scene.isCalibrating();
    }

    /** Grows with each {@link #highlight} and {@link #pause}. */
    public long cueCount() {
        return cueCount;
    }

    /** The target of the last of these, or empty for a pause. */
    public OptionalInt cuedTarget() {
        return cuedTarget;
    }

    /** Rings the buzzers of this box and its remotes until told otherwise, whatever the lights do. */
    public void setRinging(boolean ringing) {
        this.ringing = ringing;
        update();
    }

    /** Shows that a selection was recognised. */
    public void acknowledge(int target, int blinks) {
        mode.acknowledge(scene, target, blinks, clockNs.getAsLong());
        update();
    }

    @Override
    public void setEnabled(boolean on) {
        carerSwitch.setLocally(on);
        update();
    }

    @Override
    public boolean isEnabled() {
        return carerSwitch.isOn();
    }

    @Override
    public void highlight(int target, long durationNs) {
        cue(OptionalInt.of(target), Light.steady(1 << target), durationNs);
    }

    @Override
    public void pause(long durationNs) {
        cue(OptionalInt.empty(), Light.DARK, durationNs);
    }

    @Override
    public void beep(int times) {
        panel.beep(times);
        remotes.beep(times);
        screen.ifPresent(lights -> lights.beeps += times);
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        eegFlowing = flowing;
        update(nowNs);
    }

    @Override
    public void tick(long nowNs) {
        if (leases != null) {
            leases.expire(nowNs);
            eegFlowing = !leases.light().equals(Light.DARK);
            ringing = leases.isRinging();
        }
        carerSwitch.tick(isStimulating(), nowNs);
        update(nowNs);
        panel.tick(nowNs);
    }

    @Override
    public long idleNs(long nowNs) {
        long idleNs = Math.min(scene.unchangedNs(nowNs), carerSwitch.remainingNs());
        idleNs = Math.min(idleNs, Math.min(panel.idleNs(nowNs), remotes.idleNs(nowNs)));
        if (screen.isPresent() && !awaitsPage()) {
            idleNs = Math.min(idleNs, screen.get().confirmedUntilNs - nowNs);
        }
        return leases == null ? idleNs : Math.min(idleNs, leases.remainingNs(nowNs));
    }

    @Override
    public void report(Map<String, Object> health) {
        HealthReport report = HealthReport.of(health).section("stimulus");
        carerSwitch.report(report, isStimulating());
        if (leases != null) {
            leases.report(report);
        }
        panel.report(
                report,
                Stream.concat(carerSwitch.problem().stream(), Stream.of(NO_PAGE).filter(text -> awaitsPage())));
        remotes.report(report);
    }

    /** Any thread. Stores an off that is on its way to the control thread, so that it counts even if that one hangs. */
    public void storeOff() {
        carerSwitch.storeOff();
    }

    /**
     * Its threads.
     *
     * @deprecated as {@link Service#workers} is
     */
    @Deprecated
    @Override
    public List<Worker> workers() {
        return Stream.concat(panel.workers(), carerSwitch.workers()).toList();
    }

    /** Remotes that are ringing ring on, so that a restart does not silence a call. */
    @Override
    public void close() {
        if (leases != null) {
            leases.release();
        }
        onEeg(false, clockNs.getAsLong());
        panel.close();
        carerSwitch.close();
    }

    private void cue(OptionalInt target, Light light, long durationNs) {
        cueCount++;
        cuedTarget = target;
        scene.cue(light, clockNs.getAsLong() + durationNs);
        update();
    }

    private void update() {
        update(clockNs.getAsLong());
    }

    private void update(long nowNs) {
        Light light = wanted(nowNs);
        if (!light.equals(shown)) {
            shown = light;
            mode.show(light, panel, gate);
        }
        panel.setRinging(ringing, nowNs);
        remotes.show(awaitsPage() ? Light.DARK : light, flickerHz, ringing, nowNs);
    }

    /** A screen must be told what to paint before it can confirm that it does. */
    private Light wanted(long nowNs) {
        if (whyForbidden() != null) {
            return Light.DARK;
        }
        return leases == null ? scene.at(nowNs) : leases.light();
    }

    private @Nullable Darkness whyForbidden() {
        if (!carerSwitch.isOn()) {
            return carerSwitch.hasRunOut() ? Darkness.TIME_LIMIT : Darkness.SWITCHED_OFF;
        }
        if (panel.problem().isPresent()) {
            return panel.isAcknowledged() ? Darkness.BROKEN : Darkness.NOT_ACKNOWLEDGED;
        }
        return eegFlowing ? null : Darkness.NO_EEG;
    }

    private @Nullable Darkness whyDark() {
        Darkness forbidden = whyForbidden();
        if (forbidden != null) {
            return forbidden;
        }
        if (awaitsPage()) {
            return Darkness.NO_SCREEN;
        }
        return scene.lit() == 0 ? Darkness.PAUSED : null;
    }

    private boolean awaitsPage() {
        return screen.isPresent() && clockNs.getAsLong() - screen.get().confirmedUntilNs >= 0;
    }

    private final class ScreenLights implements Screen {
        private long confirmedUntilNs = clockNs.getAsLong();
        private int beeps;
        private volatile double refreshHz;

        @Override
        public void setRefreshHz(double hertz) {
            refreshHz = hertz;
        }

        @Override
        public void confirmFlicker(boolean flickering, long nowNs) {
            confirmedUntilNs = nowNs + (flickering ? CONFIRMATION_NS : -CONFIRMATION_NS);
        }

        @Override
        public Optional<String> whyDark() {
            if (!carerSwitch.isOn()) {
                return Optional.of("The lights are switched off. Switch them on at the status page.");
            }
            return panel.problem().or(() -> eegFlowing ? Optional.empty() : Optional.of(NO_EEG));
        }

        @Override
        public int flickering() {
            return wanted(clockNs.getAsLong()).flickering();
        }

        @Override
        public int steady() {
            return wanted(clockNs.getAsLong()).steady();
        }

        @Override
        public int lit() {
            return whyForbidden() == null ? scene.lit() : 0;
        }

        @Override
        public List<Double> frequenciesHz() {
            return flickerHz;
        }

        @Override
        public int beeps() {
            return beeps;
        }
    }
}
