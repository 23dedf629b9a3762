package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.tools.faults.Household.BOX;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;

/** A call through the real daemon and Mosquitto, in real time. The household's plug has the chime in it. */
class AnsweredCallTest {
    private static final String SETTINGS = """
            voice: true
            call: {bell: lamp, unheard_seconds: 20}
            control: {two_looks: true, start_asleep: true, targets: {13: {call: true}}}
            """;
    private static final String BELL_RINGS = "Calling for help. The bell is ringing.";
    private static final String COMING = "Someone is coming.";

    @TempDir
    Path folder;

    /** Each in a household of its own, all at once. */
    @Test
    void theBellRingsThroughRestartsUntilItsButtonAnswersAndThePersonHearsSo() throws Exception {
        Needs.program("socat");
        Needs.program("mosquitto");
        List<Callable<Void>> nights = List.of(
                () -> night("sleeping-person", "person", AnsweredCallTest::callFromSleep),
                () -> night("dead-amplifier", "signal", (home, heard) -> home.amplifier.setFault(Fault.BOARD_OFF)),
                () -> night("slipped-cap", "signal", (home, heard) -> home.noiseMicrovolts = 300));
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> night : threads.invokeAll(nights)) {
                night.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private static void callFromSleep(Household home, Subscriber heard) {
        heard.awaitLatest(BOX + "control", "\"state\":\"asleep\"");
        home.lookAt(13);
        heard.awaitLatest(BOX + "say", "call for help?");
        home.lookAt(17);
        heard.awaitLatest(BOX + "call", "ringing");
        home.lookAway();
    }

    private Void night(String name, String reason, BiConsumer<Household, Subscriber> cause) throws Exception {
        Path house = Files.createDirectory(folder.resolve(name));
        Path spoken = installVoice(house);
        String ringing = "{\"state\":\"ringing\",\"reason\":\"" + reason + "\"}";
        String ringingLine = reason.equals("signal") ? "The box cannot hear you. " + BELL_RINGS : BELL_RINGS;
        try (Household home = new Household(house, 1, false, SETTINGS)) {
            home.start();
            try (Subscriber heard = new Subscriber(home.broker.url(), BOX + "say", BOX + "call", BOX + "control")) {
                home.awaitDecodingAndDisarmed();
                assertThat(home.lamp.isOn()).isFalse();
                cause.accept(home, heard);
                heard.awaitLatest(BOX + "call", ringing);
                heard.awaitLatest(BOX + "say", ringingLine);
                awaitSpoken(spoken, ringingLine);

                home.broker.kill();
                awaitSpoken(spoken, "The bell does not say whether it is ringing.");
                home.broker.start();
                awaitSpoken(spoken, ringingLine);
                heard.awaitConnection();

                // The plug loses power while the box is away, so only the box's memory can make it ring again.
                for (boolean inOrder : List.of(false, true)) {
                    if (inOrder) {
                        home.daemon.stop();
                    }
                    home.daemon.kill();
                    home.lamp.restart();
                    Files.writeString(spoken, "");
                    home.daemon.start();
                    awaitSpoken(spoken, ringingLine);
                    assertThat(home.lamp.isOn()).isTrue();
                }
                assertThat(heard.payloads(BOX + "call").stream().dropWhile(call -> call.contains("idle")))
                        .containsOnly(ringing);

                answerAtTheBell(home, heard);
                heard.awaitLatest(BOX + "call", "{\"state\":\"answered\",\"reason\":\"" + reason + "\"}");
                heard.awaitLatest(BOX + "say", COMING);
                awaitSpoken(spoken, COMING);
                home.awaitHealth("\"lamp\":\"off\"", "\"unheard\":" + reason.equals("signal"));
                assertThat(home.lamp.isOn()).isFalse();
            } catch (AssertionError e) {
                throw new AssertionError(name + "\n" + String.join("\n", home.daemon.log()), e);
            }
        }
        return null;
    }

    /** A carer who needs a moment to reach the bell, and presses again should it ring on. */
    private static void answerAtTheBell(Household home, Subscriber heard) {
        AtomicLong silentNs = new AtomicLong(System.nanoTime());
        Await.until("the bell's button has answered", () -> {
            if (!home.lamp.isOn()) {
                silentNs.set(System.nanoTime());
            } else if (System.nanoTime() - silentNs.get() > 2_000_000_000L) {
                home.pressWallButton();
                silentNs.set(System.nanoTime());
            }
            return heard.payloads(BOX + "say").contains(COMING);
        });
    }

    /** Returns the file to which a stand-in for espeak-ng adds each line. */
    private static Path installVoice(Path house) throws IOException {
        Path program = Files.createDirectory(house.resolve("bin")).resolve("espeak-ng");
        Files.writeString(program, "#!/bin/sh\nexec cat >> \"$0.txt\"\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        return Files.createFile(Path.of(program + ".txt"));
    }

    private static void awaitSpoken(Path spoken, String line) {
        Await.until("the voice has last said: " + line, () -> {
            try {
                return Files.readString(spoken).endsWith(line + "\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
