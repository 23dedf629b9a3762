package org.occipi.tools.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;

/** What control takes from each step of a decoded recording. {@code selectedLights} has a bit for each. */
record Gazes(List<Moment> moments, int selectedLights) implements Serializable {
    private static final int LIGHTS = 3;

    record Moment(double timeS, SignalState signal, int selected, int supported, double clarity)
            implements Serializable {
        static Moment of(Step step) {
            Decision decision = step.decision();
            int light = Math.max(decision.selected(), decision.supported());
            return new Moment(
                    step.timeS(),
                    step.signal(),
                    decision.selected(),
                    decision.supported(),
                    light == Decision.NONE ? 0 : decision.clarity(light));
        }
    }

    Gazes(List<Moment> moments) {
        this(
                moments,
                moments.stream()
                        .filter(moment -> moment.selected() != Decision.NONE)
                        .mapToInt(moment -> 1 << moment.selected())
                        .reduce(0, (some, more) -> some | more));
    }

    double seconds() {
        return moments.get(moments.size() - 1).timeS();
    }

    boolean selects(int light) {
        return (selectedLights >> light & 1) != 0;
    }

    /** Each light's looks from its own pass. As in the decoder, a selection ends the look before it. */
    static Gazes mix(List<Gazes> byLight) {
        List<Moment> mixed = new ArrayList<>();
        int held = Decision.NONE;
        for (int i = 0; i < byLight.get(0).moments.size(); i++) {
            for (int light = 0; light < byLight.size(); light++) {
                held = byLight.get(light).moments.get(i).selected() == light ? light : held;
            }
            Moment source = byLight.get(Math.max(0, held)).moments.get(i);
            mixed.add(new Moment(
                    source.timeS(),
                    byLight.get(0).moments.get(i).signal(),
                    source.selected() == held ? held : Decision.NONE,
                    source.supported() == held ? held : Decision.NONE,
                    source.clarity()));
        }
        return new Gazes(mixed);
    }

    /** A stretch that begins with a very clear look of so many steps. */
    Gazes withLook(int from, int steps, int light, int lookSteps) {
        List<Moment> window = new ArrayList<>(moments.subList(from, from + steps));
        for (int i = 0; i < lookSteps; i++) {
            window.set(
                    i, new Moment(window.get(i).timeS(), SignalState.GOOD, i == 0 ? light : Decision.NONE, light, 100));
        }
        return new Gazes(window);
    }

    void play(Consumer<Step> box) {
        Step step = new Step(LIGHTS, 0);
        for (Moment moment : moments) {
            step.set(moment.timeS(), moment.signal(), 0);
            step.decision().set(moment.selected(), moment.supported());
            for (int light = 0; light < LIGHTS; light++) {
                step.decision().setClarity(light, moment.clarity());
            }
            box.accept(step);
        }
    }
}
