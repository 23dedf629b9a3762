package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.evidence.GenericModel;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.testing.Bedside;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;

class CalibrationTest {
    private static final String SET = Bedside.PREFIX + "/calibration/set";
    private static final Calibrator SSVEP = Calibrator.ssvep(DecoderConfig.DEFAULT, Bedside.TARGETS_HZ);

    @TempDir
    Path state;

    private Bedside box;

    @AfterEach
    void stop() {
        box.close();
    }

    private void open(SyntheticPerson person, Calibrator calibrator) throws DeviceException {
        box = new Bedside(state, person, calibrator);
        box.run(3);
    }

    private void startCalibrating() throws DeviceException {
        open(Bedside.PERSON, SSVEP);
        assertThat(box.calibration.start()).isEmpty();
        box.run(6);
    }

    private List<Path> recordings() throws IOException {
        return new NumberedFiles(state.resolve("profiles/default"), ".edf").newestFirst();
    }

    private Map<String, Object> lastNews() {
        List<String> news = box.bus.payloads(Bedside.PREFIX + "/calibration");
        return Json.readObject(news.get(news.size() - 1)).orElseThrow();
    }

    private static Calibrator judging(Callable<Assessment> verdict) {
        return new Calibrator() {
            @Override
            public String kind() {
                return "evidence";
            }

            @Override
            public boolean flickers() {
                return true;
            }

            @Override
            public Assessment assess(Recording recording, Model inUse, Model adaptation) {
                try {
                    return verdict.call();
                } catch (Exception e) {
                    throw new BadInputException(e.getMessage());
                }
            }
        };
    }

    @Test
    void aCalibrationOverMqttIsSavedJudgedAdoptedAndRestoredAndSwitchesNothing() throws Exception {
        open(Bedside.PERSON, SSVEP);
        assertThat(box.control.arm()).isEmpty();
        box.bus.deliver(SET, "start\n");
        box.run(1);
        assertThat(box.control.isArmed()).isFalse();
        assertThat(box.control.arm()).contains("a calibration or a change of person or model is running");
        box.finish();

        assertThat(box.timeS()).isLessThan(3 + 120);
        assertThat(lastNews())
                .contains(entry("outcome", "adopted"), entry("quality", "good"), entry("model", "calibrated"));
        assertThat(box.control.recentActions())
                .noneMatch(report -> report.action().contains("lamp"));
        Recording saved = Recordings.open(recordings().get(0));
        assertThat(saved.events().stream().collect(Collectors.groupingBy(Event::label, Collectors.counting())))
                .isEqualTo(Map.of("13", 4L, "17", 4L, "21", 4L, "rest", 4L));
        assertThat(saved.events().get(0).timeS()).isCloseTo(Schedule.LEAD_IN_S, within(0.3));

        box.run(5);
        box.lookAt(0);
        box.run(6);
        assertThat(box.bus.payloads("cmnd/lamp/POWER")).containsOnlyOnce("ON");

        assertThat(box.model()).isNotNull();
        box.bus.deliver(SET, "RESTORE");
        assertThat(box.finish()).contains(entry("outcome", "done"), entry("model", "generic"));
        assertThat(box.model()).isNull();
    }

    @Test
    void someoneWithoutAResponseIsToldSoAndNothingChanges() throws Exception {
        open(Bedside.PERSON.withResponse(0), SSVEP);
        box.calibration.start();

        assertThat(box.finish()).contains(entry("outcome", "failed"), entry("quality", "poor"));
        assertThat((String) lastNews().get("message")).contains("no clear response");
        assertThat(box.model()).isNull();
        assertThat(recordings()).hasSize(1);
    }

    @Test
    void aWorseModelIsNotAdopted() throws Exception {
        open(Bedside.PERSON, judging(() -> new Assessment(GenericModel.builtIn(), Quality.FAIR, false, "")));
        box.calibration.start();

        assertThat(box.finish()).contains(entry("outcome", "kept"), entry("model", "generic"));
        assertThat(box.model()).isNull();
    }

    @Test
    void cancellingWhileTheModelIsFittedStillChangesNothing() throws Exception {
        CountDownLatch fitting = new CountDownLatch(1);
        CountDownLatch cancelled = new CountDownLatch(1);
        open(Bedside.PERSON, judging(() -> {
            fitting.countDown();
            cancelled.await();
            return new Assessment(GenericModel.builtIn(), Quality.GOOD, true, "");
        }));
        box.calibration.start();
        box.run(120);
        Await.until("the fit begins", () -> fitting.getCount() == 0);
        box.calibration.cancel();
        cancelled.countDown();

        assertThat(box.finish()).contains(entry("outcome", "cancelled"));
        assertThat(box.model()).isNull();
    }

    @Test
    void cancellingLeavesNoRecordingAndResumesControlOnceTheGazeHasLetGo() throws Exception {
        startCalibrating();
        assertThat(box.calibration.start().orElseThrow()).contains("busy");
        assertThat(box.calibration.selectProfile("Ben").orElseThrow()).contains("busy");
        box.bus.deliver(SET, "CANCEL");

        assertThat(box.finish()).contains(entry("outcome", "cancelled"));
        assertThat(recordings()).isEmpty();
        box.run(3);
        assertThat(box.control.state()).isEqualTo("suspended");
        box.run(1.5);
        assertThat(box.control.state()).isNotEqualTo("suspended");
    }

    @Test
    void losingTheEegStopsItAndPreventsAnother() throws Exception {
        startCalibrating();
        box.setEeg(false);

        assertThat((String) box.finish().get("message")).contains("EEG was lost");
        assertThat(box.calibration.start().orElseThrow()).contains("No EEG");
    }

    @Test
    void losingTheElectrodesStopsItAndPreventsAnother() throws Exception {
        startCalibrating();
        box.flatten(-1);

        assertThat((String) box.finish().get("message")).contains("too poor");
        assertThat(box.calibration.start().orElseThrow()).contains("too poor");
    }

    @Test
    void switchingTheLightsOffStopsItAndItNeverSwitchesThemOn() throws Exception {
        startCalibrating();
        box.stimulus.setEnabled(false);

        assertThat((String) box.finish().get("message")).contains("lights went off");
        box.bus.deliver(SET, "START");
        assertThat((String) lastNews().get("refused")).contains("lights are off");
        assertThat(box.stimulus.isEnabled()).isFalse();
    }

    @Test
    void anUnwritableStateFolderFailsAtOnceAndNotAfterTwoMinutes() throws Exception {
        Files.writeString(state.resolve("profiles"), "in the way");
        open(Bedside.PERSON, SSVEP);
        box.calibration.start();
        Await.until("it fails", () -> {
            box.tick();
            return box.calibration.status().containsKey("outcome");
        });

        assertThat((String) lastNews().get("message")).contains("saving failed", "in the way");
    }

    @Test
    void retainedRepeatedAndUnknownMessagesStartNothing() throws Exception {
        open(Bedside.PERSON, SSVEP);
        box.bus.deliver(SET, "START", true);
        box.bus.deliver(Bedside.PREFIX + "/profile/set", "Ben", true);
        box.bus.deliver(SET, "go");
        assertThat(lastNews()).contains(entry("job", 0)).containsKey("refused");

        for (int copy = 0; copy < 2; copy++) {
            box.bus.deliver(SET, "RESET_ADAPTATION");
            assertThat(box.finish()).contains(entry("job", 1), entry("outcome", "done"));
        }
        box.bus.deliver(Bedside.PREFIX + "/profile/set", "Ben");
        assertThat(box.finish()).contains(entry("profile", "Ben"));
    }
}
