package org.occipi.edge.calibration.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.occipi.edge.calibration.internal.profile.StubDecoding.numbered;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.BadInputException;
import org.occipi.hal.testing.Needs;

class ProfileStoreTest {
    @TempDir
    Path state;

    private final StubDecoding live = new StubDecoding();

    private int afterRestart(Model configured) {
        StubDecoding restarted = new StubDecoding();
        ProfileStore.open(state, configured, "evidence", restarted);
        return restarted.number();
    }

    private List<Path> stored(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(state)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aNewBoxDecodesWithTheGenericModelAndWritesNothing() {
        assertThat(live.open(state).summary())
                .isEqualTo(new ProfileStore.Summary(
                        "default", List.of("default"), "generic", false, live.frequenciesHz(), List.of()));
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void restoringWalksBackToTheStartAndSurvivesARestart() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());
        Path firstAdaptation = live.adaptationFile;
        profiles.adopt(numbered(2), List.of());
        assertThat(afterRestart(null)).isEqualTo(2);

        profiles.restore();
        assertThat(live.number()).isEqualTo(1).isEqualTo(afterRestart(null));
        assertThat(live.adaptationFile).isEqualTo(firstAdaptation);
        profiles.restore();
        assertThat(live.number()).isZero().isEqualTo(afterRestart(null));
        assertThatThrownBy(profiles::restore).hasMessageContaining("no earlier model");
    }

    @Test
    void aDamagedModelGivesWayToThePreviousOne() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());
        profiles.adopt(numbered(2), List.of());
        Path newest = stored("000002.model").get(0);
        Files.writeString(newest, Files.readString(newest).replace("3.14", "3.15"));

        assertThat(afterRestart(null)).isEqualTo(1);
        assertThat(profiles.problem()).isEmpty();
        assertThat(live.open(state).problem()).get().asString().contains("damaged", "an earlier one");

        Files.writeString(stored("000001.model").get(0), "");
        ProfileStore generic = live.open(state);
        assertThat(generic.problem()).get().asString().contains("the generic model", "Calibrate again");
        generic.adopt(numbered(3), List.of());
        assertThat(generic.problem()).isEmpty();
    }

    @Test
    void aModelThatThePipelineRefusesIsNotKept() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());

        assertThatThrownBy(() -> profiles.adopt(numbered(-1), List.of())).isInstanceOf(BadInputException.class);
        assertThat(stored(".model")).hasSize(1);
        assertThat(live.number()).isEqualTo(1);
    }

    @Test
    void onlyTheLatestFiveModelsAreKept() throws IOException {
        ProfileStore profiles = live.open(state);
        for (int number = 1; number <= 7; number++) {
            profiles.adopt(numbered(number), List.of());
        }
        assertThat(stored(".model").stream().map(file -> ModelFile.read(file).number("n")))
                .containsExactly(3.0, 4.0, 5.0, 6.0, 7.0);
    }

    @Test
    void aCalibrationReplacesTheConfiguredModelUntilAnotherIsConfigured() throws IOException {
        ProfileStore profiles = ProfileStore.open(state, numbered(10), "evidence", live);
        assertThat(profiles.summary().model()).isEqualTo("configured");
        profiles.adopt(numbered(11), List.of());

        assertThat(afterRestart(numbered(10))).isEqualTo(11);
        assertThat(afterRestart(numbered(20))).isEqualTo(20);
        profiles.restore();
        assertThat(live.number()).isEqualTo(10);
        profiles.select(ProfileName.parse("Ben"));
        assertThat(live.model).isNull();
        profiles.adopt(numbered(12), List.of());
        assertThat(afterRestart(numbered(20))).isEqualTo(12);
    }

    @Test
    void withoutAGenericModelEveryoneStartsFromTheConfiguredOne() throws IOException {
        Model mdrm = new Model("mdrm", List.of("Oz"), List.of(13.0), Map.of("n", Model.scalar(5)));
        ProfileStore.open(state, mdrm, "mdrm", live).select(ProfileName.parse("Ben"));

        assertThat(live.number()).isEqualTo(5);
    }

    @Test
    void aCalibrationHoldsForTheSameElectrodesInAnyOrderAndForNoOthers() throws IOException {
        live.open(state).adopt(numbered(1), List.of());
        StubDecoding reordered = new StubDecoding("o1", "OZ");
        StubDecoding other = new StubDecoding("Oz", "O2");
        reordered.open(state);
        other.open(state);

        assertThat(reordered.number()).isEqualTo(1);
        assertThat(other.model).isNull();
    }

    @Test
    void eachPersonHasTheirOwnModelAndTheLastOneIsRemembered() throws IOException {
        ProfileStore profiles = live.open(state);
        assertThat(profiles.select(ProfileName.parse("Zoë"))).isTrue();
        profiles.adopt(numbered(1), List.of());
        profiles.select(ProfileName.parse("Ben"));
        profiles.adopt(numbered(2), List.of());
        assertThat(profiles.select(ProfileName.parse(" ZOE\u0308\r\n"))).isFalse();

        assertThat(live.number()).isEqualTo(1).isEqualTo(afterRestart(null));
        assertThat(profiles.summary().profiles()).containsExactly("Ben", "default", "Zoë");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state.resolve("profiles"))))
                .isEqualTo("rwx------");
    }

    @Test
    void aProfileThatCannotBeActivatedIsNotRemembered() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.select(ProfileName.parse("Zoë"));
        live.refusing = true;

        assertThatThrownBy(() -> profiles.select(ProfileName.parse("Ben"))).isInstanceOf(BadInputException.class);
        assertThat(new StubDecoding().open(state).summary()).isEqualTo(profiles.summary());
        assertThat(profiles.summary().profile()).isEqualTo("Zoë");
        assertThat(profiles.summary().profiles()).doesNotContain("Ben");
    }

    @Test
    void aProfileThatCannotBeRememberedIsNotLeftInUse() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());
        Files.createDirectory(state.resolve("profiles/active.json"));

        assertThatThrownBy(() -> profiles.select(ProfileName.parse("Ben"))).isInstanceOf(IOException.class);
        assertThat(profiles.summary().profile()).isEqualTo("default");
        assertThat(live.number()).isEqualTo(1);
    }

    @Test
    void deletingAPersonLeavesNothingOfThem() throws IOException {
        ProfileStore profiles = live.open(state);
        ProfileName ben = ProfileName.parse("Ben");
        profiles.select(ben);
        profiles.adopt(numbered(1), List.of());
        assertThatThrownBy(() -> profiles.delete(ben)).hasMessageContaining("in use");
        profiles.select(ProfileName.DEFAULT);
        profiles.delete(ben);

        assertThat(stored(".model")).isEmpty();
        assertThat(profiles.summary().profiles()).containsExactly("default");
    }

    @Test
    void resettingDeletesTheAdaptationAndKeepsTheModel() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());
        Path file = live.adaptationFile;
        ModelFile.write(numbered(99), file);
        assertThat(profiles.adaptation().number("n")).isEqualTo(99);
        profiles.resetAdaptation();

        assertThat(profiles.adaptation()).isNull();
        assertThat(live.adaptationFile).isEqualTo(file);
        assertThat(live.number()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../x", "/tmp/x", "..", "a\\b", "active.json", "<b>\"#+", "李雷", "👵 Oma"})
    void aNameIsNeverAPath(String name) throws IOException {
        live.open(state).select(ProfileName.parse(name));

        assertThat(stored("profile.json"))
                .singleElement()
                .matches(file -> state.relativize(file).toString().matches("profiles/[a-z0-9-]+/profile.json"));
        assertThat(new StubDecoding().open(state).summary().profile()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "\u200B",
                "a\nb",
                "a\0",
                "\u001B[2J",
                "\u202Eabc",
                "12345678901234567890123456789012345678901"
            })
    void anUnprintableOrOverlongNameIsRefused(String name) {
        assertThatThrownBy(() -> ProfileName.parse(name)).hasMessageContaining("1 to 40 characters");
    }

    @Test
    void thereIsALimitToProfiles() throws IOException {
        ProfileStore profiles = live.open(state);
        for (int person = 1; person < 32; person++) {
            profiles.select(ProfileName.parse("P" + person));
        }
        assertThatThrownBy(() -> profiles.select(ProfileName.parse("one more"))).hasMessageContaining("limit");
        assertThat(profiles.select(ProfileName.parse("p1"))).isFalse();
    }

    @Test
    void responsesBelongToTheirModelInVersionOneOfTheirFile() throws IOException {
        List<LightResponse> weak = List.of(new LightResponse(13, 4, 1, 6.5, 1.25), new LightResponse(17, 4, 4, 3, 40));
        ProfileStore profiles = live.open(state);
        profiles.noteResponses(weak);
        profiles.adopt(numbered(1), List.of());
        assertThat(profiles.summary().responses()).isEmpty();
        profiles.restore();

        Path file = stored("start.lights").get(0);
        assertThat(file)
                .hasContent("{\"version\":1,\"lights\":["
                        + "{\"frequency\":13,\"looks\":4,\"hits\":1,\"latency_s\":6.5,\"clarity_nats\":1.25},"
                        + "{\"frequency\":17,\"looks\":4,\"hits\":4,\"latency_s\":3,\"clarity_nats\":40}]}");
        assertThat(live.open(state).summary().responses()).isEqualTo(weak);
        String sound = Files.readString(file);
        for (String damaged : List.of(
                "", sound.substring(0, 80), sound.replace(":1,\"li", ":2,\"li"), sound.replace("17", "\"x\""))) {
            Files.writeString(file, damaged);
            assertThat(live.open(state).summary().responses()).isEmpty();
        }
    }

    @Test
    void resettingTheFrequenciesGoesBackToTheLastModelForTheConfiguredOnes() throws IOException {
        ProfileStore profiles = live.open(state);
        profiles.adopt(numbered(1), List.of());
        for (double hertz : List.of(19.0, 19.0, 19.0, 19.0, 19.0, 19.0, 22.5)) {
            Map<String, DMatrixRMaj> matrices =
                    Map.of("n", Model.scalar(hertz), "light names", DMatrixRMaj.wrap(1, 2, new double[] {17, 13}));
            profiles.adopt(new Model("evidence", List.of("Oz", "O1"), List.of(17.0, hertz), matrices), List.of());
        }
        Model retuned = live.model;
        assertThat(live.open(state).summary().flickerHz()).containsExactly(22.5, 17.0);

        profiles.resetFrequencies();
        assertThat(live.number()).isEqualTo(1).isEqualTo(afterRestart(null));
        assertThat(profiles.summary().flickerHz()).containsExactly(13.0, 17.0);
        assertThat(ModelFile.read(stored("undone.model").get(0)).frequenciesHz())
                .contains(22.5);
        assertThatThrownBy(profiles::resetFrequencies).hasMessageContaining("already");
        assertThatThrownBy(ProfileStore.open(state, retuned, "evidence", live)::resetFrequencies)
                .hasMessageContaining("decoder.model");
    }

    @Test
    void versionOneOfTheStoreIsStillRead() {
        Path sample = Needs.root().resolve("edge/src/test/resources/state-v1");

        assertThat(live.open(sample).summary())
                .isEqualTo(new ProfileStore.Summary(
                        "Zoë", List.of("default", "Zoë"), "calibrated", true, live.frequenciesHz(), List.of()));
        assertThat(live.number()).isEqualTo(7);
    }
}
