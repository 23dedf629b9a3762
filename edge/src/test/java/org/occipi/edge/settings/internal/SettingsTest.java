package org.occipi.edge.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.edge.config.Section;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.settings.internal.SettingsFile.Change;
import org.occipi.edge.testing.Killed;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;

class SettingsTest {
    private static final String YAML = """
            # Anna's room
            amplifier: {type: synthetic}
            stimulus:
              driver: none   # the lights are on the shelf
              frequencies: [13, 17, 21, 25]
            mqtt: {prefix: home/anna, username: secret-word}
            switches:
              lamp: {kind: tasmota, topic: lamp}   # by the bed
            control:
              targets:
                13: {switch: lamp}
                17: {menu: arm}
                25: {exoskeleton: stop}
              menus:
                arm:
                  - {exoskeleton: raise}
                  - {switch: lamp}
            """;
    private static final Map<String, Object> CAREFUL = Map.of("decoder.sensitivity", "careful");

    @TempDir
    Path folder;

    private Path file;
    private SettingsFile stored;
    private Settings settings;
    private final List<Section> inEffect = new ArrayList<>();

    @BeforeEach
    void open() throws IOException {
        file = Files.writeString(folder.resolve("occipi.yaml"), YAML);
        stored = new SettingsFile(file, Config::read);
        settings = new Settings(stored, Optional.empty(), inEffect::add, how -> {});
    }

    private Map<String, Object> get() {
        return settings.byRequestLine().get("GET /api/settings").apply(Map.of());
    }

    private Map<String, Object> post(Object revision, Map<String, Object> values) {
        return settings.byRequestLine()
                .get("POST /api/settings")
                .apply(Map.of("revision", revision, "settings", values));
    }

    private Map<String, Object> post(Map<String, Object> values) {
        return post(get().get("revision"), values);
    }

    private Map<String, Object> undo(Object revision) {
        return settings.byRequestLine().get("POST /api/settings/undo").apply(Map.of("revision", revision));
    }

    private static Map<String, Object> json(String text) {
        return Json.readObject(text.replace('\'', '"')).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ssvep | driver: none                  | false
            ssvep | driver: gpio                  | true
            ssvep | driver: screen                | true
            ssvep | driver: none, remotes: [hall] | true
            P300  | driver: gpio                  | false
            """)
    void oneLightAsleepIsOfferedOnlyWhereTheOthersGoDark(String paradigm, String stimulus, boolean offered)
            throws IOException {
        Files.writeString(
                file, "{amplifier: {type: synthetic}, paradigm: " + paradigm + ", stimulus: {" + stimulus + "}}");
        settings = new Settings(stored, Optional.empty(), inEffect::add, how -> {});

        assertThat(get()).containsEntry("offers_one_light", offered).doesNotContainKey("locked");
    }

    @Test
    void whatIsRenamedKeepsItsPlaceAndCommentsAndUndoGivesTheSameFile() throws IOException {
        String before = YAML.replace("control:\n", "  fan: {kind: tasmota, topic: fan}\ncontrol:\n")
                .replace("{switch: lamp}", "{switch: fan}");
        Files.writeString(file, before);
        settings = new Settings(stored, Optional.empty(), inEffect::add, how -> {});

        post(
                json(
                        "{'switches': {'Zoë: 1': {'kind':'tasmota','topic':'lamp'}, 'fan': {'kind':'tasmota','topic':'fan'}}}"));
        assertThat(Files.readString(file)).isEqualTo(before.replace("  lamp:", "  \"Zoë: 1\":"));

        undo(get().get("revision"));
        assertThat(Files.readString(file)).isEqualTo(before);
    }

    @Test
    void aChangeKeepsTheCommentsAndTheModeAndAnyNameStaysText() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        String name = "<b>Zoë's \"fan\"</b>: {x} # 1.5";
        post(Map.of(
                "switches",
                Map.of("lamp", json("{'kind':'tasmota','topic':'lamp'}"), name, json("{'kind':'tasmota','topic':'f'}")),
                "control.targets",
                Map.of(
                        "17", Map.of("menu", "arm"),
                        "21", Map.of("switch", name, "label", name),
                        "25", Map.of("exoskeleton", "stop"))));

        assertThat(Files.readString(file)).contains("# Anna's room", "# the lights are on", "# by the bed");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        for (Section root : List.of(stored.read().root(), inEffect.get(0))) {
            Section targets = root.section("control").section("targets");
            assertThat(targets.keys()).containsExactly("17", "25", "21");
            assertThat(targets.section("21").text("label")).isEqualTo(name);
            assertThat(root.section("switches").keys()).containsExactly("lamp", name);
        }
        assertThat(get().toString()).doesNotContain("secret-word");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'stimulus.photosensitivity_acknowledged':true}           | cannot be changed from the page
            {'stimulus':{'asleep':'all'}}                             | cannot be changed from the page
            {'mqtt.password_file':'x'}                                | cannot be changed from the page
            {'web.address':'0.0.0.0'}                                 | cannot be changed from the page
            {'exoskeleton.max_motion_seconds':60}                     | cannot be changed from the page
            {'control.confirm':false}                                 | cannot be changed from the page
            {'control.targets':{'17':{'menu':'arm'}}}                 | motions and its stop
            {'control.targets':{'17':{'menu':'arm'},'21':{'exoskeleton':'stop'}}} | motions and its stop
            {'control.menus':{'arm':[{'exoskeleton':'lower'}]}}       | motions and its stop
            {'control.menus':{'arm':[{'exoskeleton':'raise','label':'lamp'}]}} | motions and its stop
            {'control.menus':{'arm':[{'switch':'lamp'}]}}             | motions and its stop
            {'switches':{'lamp':{'kind':'plain','topic':'home/anna/armed/set'}}} | steers Occipi itself
            {'switches':{'lamp':{'kind':'plain','topic':'home/ben/exoskeleton/command'}}} | steers Occipi itself
            {'switches':{}}                                           | not under 'switches'
            {'decoder.sensitivity':'carful'}                          | Did you mean 'careful'
            {'decoder.sensitivity':{'a':1}}                           | must be a word
            {'decoder.sensitivity':null}                              | must be a word
            {'switches':{'lamp':[null]}}                              | must be a table
            """)
    void whatIsWrongOrOutOfReachChangesNothing(String values, String reason) {
        assertThatThrownBy(() -> post(json(values)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining(", line ");
        assertThat(file).hasContent(YAML);
        assertThat(inEffect).isEmpty();
    }

    @Test
    void aSwitchThatOnlyItsLevelMakesADimmerDoesNotLockThePage() {
        post(json("{'switches':{'lamp':{'kind':'shelly-gen1','topic':'bulb','entity':'color'}},"
                + "'control.menus':{'arm':[{'exoskeleton':'raise'},{'switch':'lamp','level':30}]}}"));
        assertThat(post(CAREFUL)).containsEntry("in_effect", true);
    }

    @Test
    void theSecondOfTwoCarersIsToldAndUndoGoesBackStepByStep() {
        Map<String, Object> atFirst = get();
        Map<String, Object> careful = post(CAREFUL);
        assertThatThrownBy(() -> post(atFirst.get("revision"), Map.of("control.two_looks", true)))
                .hasMessageContaining("Someone else");
        Object latest = post(json("{'control.menus':{'arm':[{'switch':'lamp'},{'exoskeleton':'raise'}]}}"))
                .get("revision");
        assertThatThrownBy(() -> undo(careful.get("revision"))).hasMessageContaining("Someone else");

        Map<String, Object> once = undo(latest);
        assertThat(once.get("settings")).isEqualTo(careful.get("settings"));
        Map<String, Object> twice = undo(once.get("revision"));
        assertThat(twice).containsEntry("settings", atFirst.get("settings")).containsEntry("undoable", false);
        assertThat(inEffect).hasSize(4);
        assertThat(inEffect.get(3).section("decoder").has("sensitivity")).isFalse();
    }

    @Test
    void aHandEditIsSeenAndNeverOverwritten() throws IOException {
        Object revision = post(CAREFUL).get("revision");
        Files.writeString(file, Files.readString(file).replace("careful", "strict"));
        assertThatThrownBy(() -> post(revision, Map.of("control.two_looks", true)))
                .hasMessageContaining("Someone else");
        assertThat(get()).containsEntry("in_effect", false).containsEntry("undoable", false);
        assertThat(post(Map.of())).containsEntry("in_effect", true);
        assertThat(inEffect.get(1).section("decoder").text("sensitivity")).isEqualTo("strict");

        for (String[] edit : new String[][] {
            {"home/anna", "home/ben", "Restart"}, {"raise", "lower", "Restart"}, {"switches:", "swiches:", "line 7"}
        }) {
            String edited = YAML.replace(edit[0], edit[1]);
            Files.writeString(file, edited);
            assertThat(get().get("locked")).asString().contains(edit[2]);
            assertThatThrownBy(() -> post(CAREFUL)).hasMessageContaining(edit[2]);
            assertThat(file).hasContent(edited);
        }
    }

    @Test
    void theHelperBehindTheSocketSavesAndRepeatsEveryCheck() throws IOException {
        Path socket = folder.resolve("socket");
        String revision = SettingsFile.revision(stored.read());
        assertThatThrownBy(() -> SettingsSocket.send(new Change(revision, CAREFUL), socket))
                .hasMessageContaining("does not answer");
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(socket));
            CompletableFuture<Void> served =
                    CompletableFuture.runAsync(() -> serveOne(server)).thenRun(() -> serveOne(server));
            assertThatThrownBy(() -> SettingsSocket.send(new Change(revision, Map.of("web.port", 1)), socket))
                    .hasMessageContaining("cannot be changed from the page");
            SettingsSocket.send(new Change(revision, CAREFUL), socket);
            served.join();
        }
        assertThat(stored.read().text("decoder.sensitivity")).isEqualTo("careful");
    }

    private void serveOne(ServerSocketChannel server) {
        try (SocketChannel channel = server.accept()) {
            String answer = SettingsSocket.serve(Channels.newInputStream(channel), stored);
            Channels.newOutputStream(channel).write(answer.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aKillDuringAChangeLeavesTheOldFileOrTheNew() throws Exception {
        Random random = new Random(7);
        for (int kill = 0; kill < Killed.TIMES; kill++) {
            List<String> saved = Killed.whileSaving(Busy.class, file, random);
            int last = Integer.parseInt(saved.get(saved.size() - 1));
            Config.read(file);
            assertThat(Integer.parseInt(stored.read().text("control.idle_seconds")))
                    .isBetween(last, last + 1);
            assertThat(stored.read().without("control.idle_seconds").text()).isEqualTo(YAML);
        }
    }

    static final class Busy {
        private Busy() {}

        public static void main(String[] args) {
            SettingsFile file = new SettingsFile(Path.of(args[0]), Config::read);
            for (int seconds = 10; !System.out.checkError(); seconds++) {
                file.save(new Change(SettingsFile.revision(file.read()), Map.of("control.idle_seconds", seconds)));
                System.out.println(seconds);
            }
        }
    }
}
