package org.occipi.edge.stimulus;

import java.util.List;

/** The two ways of driving lights, one of which a paradigm asks for in its {@link StimulusConfig}. */
enum LightMode {
    FLICKER {
        @Override
        List<Double> flickerHz(List<Double> configuredHz) {
            return configuredHz;
        }

        @Override
        void show(Light light, Panel panel, FlashGate gate) {
            panel.show(light);
        }

        @Override
        void acknowledge(Scene scene, int target, int blinks, long nowNs) {
            scene.blinkOthers(target, blinks, nowNs);
        }
    },
    /** The decoder flashes the lights, and they never flicker. */
    FLASH {
        @Override
        List<Double> flickerHz(List<Double> configuredHz) {
            return List.of();
        }

        @Override
        void show(Light light, Panel panel, FlashGate gate) {
            gate.show(light);
        }

        @Override
        void acknowledge(Scene scene, int target, int blinks, long nowNs) {
            scene.cue(Light.steady(1 << target), nowNs + STEADY_ACKNOWLEDGEMENT_NS);
        }
    };

    private static final long STEADY_ACKNOWLEDGEMENT_NS = 600_000_000L;

    static LightMode of(StimulusConfig config) {
        return config.flashes() ? FLASH : FLICKER;
    }

    abstract List<Double> flickerHz(List<Double> configuredHz);

    abstract void show(Light light, Panel panel, FlashGate gate);

    abstract void acknowledge(Scene scene, int target, int blinks, long nowNs);
}
