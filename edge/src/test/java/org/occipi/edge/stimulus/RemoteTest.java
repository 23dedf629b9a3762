package org.occipi.edge.stimulus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;

class RemoteTest extends StimulusRig {
    @Test
    void aCallRingsHereAndInOtherRoomsWhateverTheLightsDo() throws DeviceException {
        StimulusService stimulus = open("driver: screen\nbuzzer_pin: 24\n");
        box("");
        stimulus.setEnabled(false);
        bus.deliver("room/stimulus/set", "OFF");
        stimulus.setRinging(true);
        // A remote of an earlier release hears the bursts as beeps.
        assertThat(shown()).contains("\"v\":1", "\"beeps\":6", "\"ring\":true");
        for (int i = 0; i < 55; i++) {
            bus.echo();
            stimulus.beep(1);
            pass(100);
        }
        assertThat(List.of(gpio.risingEdges(24), gpio.risingEdges(23))).containsOnly(18L);

        stimulus.setRinging(false);
        bus.echo();
        pass(5000);
        assertThat(List.of(gpio.risingEdges(24), gpio.risingEdges(23))).containsOnly(18L);
        assertThat(gpio.isHigh(24) || gpio.isHigh(23)).isFalse();
    }

    @Test
    void aRemoteRingsOnWithoutContactUntilItHearsOfTheAnswerOrFiveMinutesPass() throws DeviceException {
        StimulusService stimulus = open("");
        box("");
        stimulus.setRinging(true);
        bus.echo();
        bus.disconnect();
        stimulus.setRinging(false);
        pass(60_000);
        assertThat(isRinging()).isTrue();
        bus.connect();
        bus.echo();
        assertThat(isRinging()).isFalse();

        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"anna\",\"flicker\":[17]}");
        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"ben\",\"ring\":true}");
        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"anna\",\"flicker\":[17]}");
        pass(297_000);
        assertThat(isRinging()).isTrue();
        pass(1000);
        assertThat(isRinging()).isFalse();
    }

    @Test
    void aStimulusOnlyBoxFollowsItsLeaseAndGoesDarkByItself() throws DeviceException {
        StimulusService box = box("");
        String lease = "{\"v\":1,\"from\":\"anna\",\"flicker\":[13,17,21],\"steady\":[],\"beeps\":1}";
        bus.deliver("room/stimulus/lease", lease, true);
        bus.deliver("room/stimulus/lease", lease.replace("\"v\":1", "\"v\":2"));
        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"anna\",\"flicker\":[13,{},null]}");
        assertThat(health(box)).contains("lit=false");
        bus.deliver("room/stimulus/lease", lease);
        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"ben\"}");
        pass(1900);
        assertThat(health(box)).contains("lit=true", "leased_by=anna");
        assertThat(gpio.risingEdges(23)).isOne();
        pass(100);
        assertThat(health(box)).contains("lit=false");
        bus.deliver("room/stimulus/lease", lease);
        bus.disconnect();
        assertThat(health(box)).contains("lit=false");
    }

    @Test
    void theLeasesOfOneBoxLightTheOtherWithoutABreak() throws DeviceException {
        StimulusService box = box("");
        lit("");
        for (int i = 0; i < 50; i++) {
            bus.payloads("room/stimulus/lease").forEach(lease -> bus.deliver("room/stimulus/lease", lease));
            bus.sent().clear();
            pass(200);
            assertThat(health(box)).contains("lit=true");
        }
        awaitEdges(17);
    }

    @Test
    void aRetunedLightKeepsItsNameAndStaysDarkOnABoxThatCannotFollow() throws DeviceException {
        StimulusService stimulus = lit("");
        stimulus.retune(List.of(13.0, 25.5, 21.0));
        assertThat(shown())
                .contains("\"v\":1", "\"flicker\":[13,21]", "\"retuned\":[{\"frequency\":17,\"shown_hz\":25.5}]");

        StimulusService box = box("retune: false\n");
        bus.deliver("room/stimulus/lease", shown());
        assertThat(health(box)).contains("lit=false");
        stimulus.highlight(1, 100 * MS);
        assertThat(shown()).contains("\"steady\":[17]").doesNotContain("retuned");
    }

    @Test
    void aStimulusOnlyBoxFlickersAtWhatTheLeaseSaysIfThatIsAFrequency() throws DeviceException {
        StimulusService box = box("");
        String lease = "{\"v\":1,\"from\":\"anna\",\"retuned\":[{\"frequency\":17,\"shown_hz\":%s}]}";
        for (String wrong : List.of("0", "-1", "1e9", "null", "\"15\"")) {
            bus.deliver("room/stimulus/lease", lease.formatted(wrong));
            assertThat(health(box)).contains("lit=false");
        }
        // 0.3 s after the start, an LED at 17 Hz is lit and one at 2 Hz is dark.
        nowNs.addAndGet(300 * MS);
        bus.deliver("room/stimulus/lease", lease.formatted(17));
        Await.until("it is lit", () -> gpio.isHigh(17));
        bus.deliver("room/stimulus/lease", lease.formatted(2));
        Await.until("it is dark", () -> !gpio.isHigh(17));
        assertThat(health(box)).contains("lit=true");
        bus.deliver("room/stimulus/lease", "{\"v\":1,\"from\":\"anna\",\"flicker\":[17]}");
        Await.until("it is back at its own frequency", () -> gpio.isHigh(17));
    }
}
