package org.occipi.tools.leds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.hal.testing.FakeGpio;

class LedsCommandTest {
    private final FakeGpio gpio = new FakeGpio();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {stimulus: {driver: gpio}, mqqt: typo}                                 | 3
            {stimulus: {driver: gpio, remotes: [kitchen]}}                         | 3
            {role: stimulus-only, stimulus: {driver: gpio, frequencies: [13]}}     | 1
            {paradigm: p300, stimulus: {driver: gpio, frequencies: [1, 2, 3, 4, 5, 6, 7, 8, 9], pins: [1, 2, 3, 4, 5, 6, 7, 8, 9]}} | 9
            """)
    void findsThePinsOfEveryKindOfBox(String yaml, int leds) {
        assertThat(stimulus(yaml).pins()).hasSize(leds);
    }

    @Test
    void theTestLightsOneLedAtATimeThenBeeps() throws Exception {
        List<List<Integer>> high = new ArrayList<>();
        LedsCommand.Pause look = durationMs ->
                high.add(IntStream.range(0, 28).filter(gpio::isHigh).boxed().toList());

        LedsCommand.test(
                stimulus("stimulus: {driver: gpio, buzzer_pin: 23}"), gpio, new PrintWriter(new StringWriter()), look);
        look.forMillis(0);

        assertThat(high).containsExactly(List.of(17), List.of(27), List.of(22), List.of(23), List.of());
    }

    @Test
    void aBrokenPinDoesNotKeepTheOthersFromGoingDark() {
        gpio.breakPin(17);

        assertThatThrownBy(() -> LedsCommand.darken(stimulus("stimulus: {driver: gpio}"), gpio))
                .hasMessageContaining("GPIO 17");
        assertThatThrownBy(() -> gpio.output(22)).hasMessageContaining("in use");
    }

    private static StimulusConfig stimulus(String yaml) {
        return LedsCommand.stimulus(YamlFile.parse(yaml, Path.of("occipi.yaml")));
    }
}
