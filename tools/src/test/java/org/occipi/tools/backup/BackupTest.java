package org.occipi.tools.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.storage.internal.StateLock;
import org.occipi.edge.testing.Killed;
import org.occipi.hal.io.Json;
import org.occipi.tools.testing.Cli;

class BackupTest {
    private static final String CONFIG = "etc/occipi/occipi.yaml";
    private static final String SETTINGS = """
            # The box of %s
            amplifier: {type: synthetic}
            stimulus: {driver: none}
            mqtt: {username: occipi, password_file: mqtt-password}
            web: {token_file: token}
            state_dir: ../../state
            """;

    @TempDir
    Path folder;

    private Path old;
    private Path card;
    private Path backup;

    @BeforeEach
    void backUp() throws IOException {
        old = box("Zoë");
        card = folder.resolve("card");
        write(card, "etc/mosquitto/mosquitto.conf", "# As Debian brings it.\n");
        backup = folder.resolve("box.backup");
        assertThat(Cli.run("backup", backup, "--root", old).exitCode()).isZero();
    }

    private Path box(String person) throws IOException {
        Path root = folder.resolve(String.valueOf(person.hashCode()));
        write(root, CONFIG, SETTINGS.formatted(person));
        for (String file : List.of(
                "etc/occipi/mqtt-password",
                "etc/occipi/token",
                "etc/occipi/plug-login",
                "etc/mosquitto/mosquitto.conf",
                "etc/mosquitto/conf.d/occipi.conf",
                "etc/mosquitto/occipi.passwords",
                "state/lights-time.json",
                "state/history/history.jsonl",
                "state/profiles/active.json",
                "state/profiles/p" + person.hashCode() + "/evidence/000001.model")) {
            write(root, file, "#" + person.hashCode() + "-a-secret-in-" + file);
            Files.setPosixFilePermissions(root.resolve(file), PosixFilePermissions.fromString("rw-------"));
        }
        return root;
    }

    private static void write(Path root, String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    private static Map<String, String> everything(Path root) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return files;
    }

    /** Without drafts, the lock and the copy of what was there. */
    private static Map<String, String> contents(Path root) throws IOException {
        Map<String, String> files = everything(root);
        files.keySet().removeIf(name -> name.matches(".*(/\\.|before-restore|daemon\\.lock).*"));
        return files;
    }

    private Cli restore(Path file, Path root) {
        return Cli.run("restore", file, "--yes", "--root", root);
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }

    @Test
    void aBlankCardBecomesTheBoxAndSecretsStayPrivate() throws IOException {
        Cli result = restore(backup, card);

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(contents(card)).isEqualTo(contents(old));
        assertThat(result.out() + result.err()).doesNotContain("a-secret");
        assertThat(mode(backup)).isEqualTo("rw-------");
        assertThat(mode(card.resolve("etc/occipi/token"))).isEqualTo("rw-r-----");
        assertThat(mode(card.resolve("etc/occipi/plug-login"))).isEqualTo("rw-------");
        assertThat(mode(card.resolve("etc/mosquitto/occipi.passwords"))).isEqualTo("rw-------");
    }

    @Test
    void theFirstVersionOpens() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("version-1.backup")) {
            Files.write(backup, sample.readAllBytes());
        }

        assertThat(restore(backup, card).exitCode()).isZero();
        assertThat(contents(card)).isEqualTo(contents(old));
    }

    @Test
    void aRestoreOverAnotherBoxCanBeUndone() throws IOException {
        Path other = box("Anna");
        Map<String, String> before = contents(other);

        assertThat(restore(backup, other).exitCode()).isZero();
        assertThat(contents(other)).isEqualTo(contents(old));
        assertThat(restore(other.resolve(CONFIG + ".before-restore"), other).exitCode())
                .isZero();
        assertThat(contents(other)).isEqualTo(before);
    }

    @Test
    void undoingSparesABoxThatKeptItsFilesElsewhere() throws IOException {
        Path other = box("Anna");
        write(other, CONFIG, SETTINGS.replace("mqtt-password", "newer").replace("../state", "../own"));
        write(other, "etc/occipi/newer", "in use");
        write(other, "own/profiles/anna/000001.model", "effort");
        String unclaimed = Files.readString(other.resolve("state/profiles/active.json"));

        assertThat(restore(backup, other).exitCode()).isZero();
        assertThat(restore(other.resolve(CONFIG + ".before-restore"), other).exitCode())
                .isZero();
        assertThat(other.resolve("etc/occipi/newer")).hasContent("in use");
        assertThat(other.resolve("own/profiles/anna/000001.model")).hasContent("effort");
        assertThat(restore(other.resolve(CONFIG + ".before-restore-2"), other).exitCode())
                .isZero();
        assertThat(other.resolve("state/profiles/active.json")).hasContent(unclaimed);
    }

    @Test
    void undoingWorksWhereAPasswordLayUnused() throws IOException {
        Path other = box("Anna");
        String settings = SETTINGS.replaceAll("mqtt: .*\n", "");
        write(other, CONFIG, settings);

        assertThat(restore(backup, other).exitCode()).isZero();
        assertThat(restore(other.resolve(CONFIG + ".before-restore"), other).exitCode())
                .isZero();
        assertThat(other.resolve(CONFIG)).hasContent(settings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mqtt: [", "mqtt: 3", "state_dir: [a]", "amplifier: {type: synthetic}\nvioce: true"})
    void aBoxWithABrokenConfigurationIsRestoredOverAndNothingOfItIsLost(String settings) throws IOException {
        Path other = box("Anna");
        write(other, CONFIG, settings + (settings.contains("state_dir") ? "" : "\nstate_dir: ../../state"));
        Map<String, String> before = contents(other);

        assertThat(restore(backup, other).exitCode()).isZero();
        assertThat(contents(other)).isEqualTo(contents(old));

        Cli undone = restore(other.resolve(CONFIG + ".before-restore"), other);
        assertThat(undone.exitCode()).as(undone.err()).isZero();
        Path text = other.resolve(CONFIG + ".faulty-before-restore");
        assertThat(mode(text)).isEqualTo("rw-------");
        write(other, CONFIG, Files.readString(text));
        assertThat(contents(other)).isEqualTo(before);
    }

    @Test
    void aBrokersOwnSettingsAreKeptWhereNoBoxWas() throws IOException {
        Map<String, String> before = contents(card);

        assertThat(restore(backup, card).exitCode()).isZero();
        assertThat(restore(card.resolve(CONFIG + ".before-restore"), card).exitCode())
                .isZero();
        assertThat(contents(card)).containsAllEntriesOf(before);
    }

    @Test
    void aCalibrationWithoutAConfigurationIsKeptToo() throws IOException {
        write(card, "state/profiles/left/000001.model", "effort");

        assertThat(restore(backup, card).exitCode()).isZero();
        assertThat(contents(card)).isEqualTo(contents(old));
        restore(card.resolve(CONFIG + ".before-restore"), card);
        assertThat(card.resolve("state/profiles/left/000001.model")).hasContent("effort");
    }

    @Test
    void noOldCallRingsAndLightsThatAreOffStayOff() throws IOException {
        for (String file : List.of("call.json", "recordings/000001.edf", "page.port")) {
            write(old, "state/" + file, "old");
        }
        Files.createSymbolicLink(old.resolve("state/profiles/link"), old.resolve("etc/occipi/token"));
        write(card, "state/call.json", "{}");
        write(card, "state/lights-off.json", "{}");

        assertThat(Cli.run("backup", backup, "--root", old).err()).contains("is a link");
        assertThat(restore(backup, card).exitCode()).isZero();
        assertThat(contents(card).keySet())
                .contains("state/lights-off.json")
                .noneMatch(name -> name.matches(".*(call|recordings|page.port|link).*"));
    }

    @Test
    void aFileFromElsewhereIsPutBesideTheConfiguration() throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "sesame");
        write(old, CONFIG, SETTINGS.replace("mqtt-password", password.toString()));
        Cli.run("backup", backup, "--config", old.resolve(CONFIG));
        Files.writeString(password, "somebody else's");

        assertThat(Cli.run("restore", backup, "--yes", "--config", card.resolve(CONFIG))
                        .exitCode())
                .isZero();
        assertThat(Config.read(card.resolve(CONFIG)).mqtt().broker().password()).isEqualTo("sesame");
        assertThat(password).hasContent("somebody else's");
        assertThat(card.resolve("etc/mosquitto/conf.d")).doesNotExist();
    }

    private void assertRefused(byte[] file, String cause) throws IOException {
        Files.write(backup, file);
        Map<String, String> before = everything(folder);
        Cli result = restore(backup, card);

        assertThat(result.err()).containsPattern(cause).doesNotContain("\tat ");
        assertThat(result.exitCode()).isEqualTo(65);
        assertThat(everything(folder)).isEqualTo(before);
    }

    @Test
    void aDamagedOrForeignFileChangesNothing() throws IOException {
        byte[] sound = Files.readAllBytes(backup);
        Random random = new Random(1);
        for (int i = 0; i < 10; i++) {
            byte[] flipped = sound.clone();
            flipped[random.nextInt(sound.length)] ^= 4;
            assertRefused(flipped, "damaged|not an Occipi backup");
            assertRefused(Arrays.copyOf(sound, random.nextInt(sound.length)), "damaged|not an Occipi backup");
        }
        assertRefused(new byte[0], "not an Occipi backup");
        assertRefused(SETTINGS.getBytes(StandardCharsets.UTF_8), "not an Occipi backup");
        assertRefused("occipi-backup 2 anything".getBytes(StandardCharsets.UTF_8), "newer Occipi");
    }

    /** With a right checksum. */
    private static byte[] crafted(String settings, String name, int mebibytes) throws Exception {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry(BoxFiles.CONFIG_NAME));
            zip.write(settings.getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry(name));
            byte[] zeros = new byte[1 << 20];
            for (int i = 0; i < mebibytes; i++) {
                zip.write(zeros);
            }
            zip.putNextEntry(new ZipEntry("contents.json"));
            List<Map<String, Object>> items = Stream.of(BoxFiles.CONFIG_NAME, name)
                    .map(each -> new Item(each, false, "root", "root", "rw-------").toJson())
                    .toList();
            zip.write(Json.write(Json.object("items", items)).getBytes(StandardCharsets.UTF_8));
        }
        String digest =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(archive.toByteArray()));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(("occipi-backup 1 sha256=" + digest + "\n").getBytes(StandardCharsets.UTF_8));
        archive.writeTo(file);
        return file.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"state/profiles/../../x", "state//x", "state/x.sh", "mosquitto/../x", "named/x", "etc/x"})
    void aNameOutsideTheBoxChangesNothing(String name) throws Exception {
        assertRefused(crafted(SETTINGS, name, 0), "damaged");
    }

    @Test
    void tooMuchOrSettingsThatWouldNotStartChangeNothing() throws Exception {
        assertRefused(crafted(SETTINGS, "state/big.model", 513), "512 MiB");
        assertRefused(crafted(SETTINGS + "telepathy: true", "state/a.model", 0), "telepathy");
    }

    @Test
    void nothingIsReplacedUnaskedOrUnderARunningDaemonOrWithoutItsBroker() throws Exception {
        assertThat(Cli.run("backup", old.resolve(CONFIG), "--root", old).err()).contains("is no backup");
        try (StateLock daemon = StateLock.take(card.resolve("state"))) {
            assertThat(restore(backup, card).err()).contains("daemon is using");
            daemon.poll();
        }
        assertThat(Cli.process("restore", backup, "--root", card).start().waitFor())
                .isEqualTo(2);
        Files.delete(card.resolve("etc/mosquitto/mosquitto.conf"));
        assertThat(restore(backup, card).err()).contains("apt install mosquitto");

        assertThat(contents(card)).isEmpty();
    }

    @Test
    void aRestoreThatWasCutOffIsCompletedFromEachPoint() throws IOException {
        Path other = box("Anna");
        BoxFiles box = new BoxFiles(other, other.resolve(CONFIG));
        try (BackupFile file = BackupFile.open(backup)) {
            Replacement change = new Replacement(box.config());
            new Restoration(file, box).draft(change);
            change.commit();
        }
        Files.delete(other.resolve("state/history/history.jsonl"));
        Files.delete(other.resolve("etc/occipi/token"));
        Files.move(other.resolve("etc/occipi/.token.restored"), other.resolve("etc/occipi/token"));

        assertThat(Cli.run("restore", "--finish", "--root", other).exitCode()).isZero();
        assertThat(everything(other)).isEqualTo(everything(old));
    }

    @Test
    void aKillLeavesTheOldBoxOrTheNew() throws Exception {
        Path other = box("Anna");
        Cli.run("backup", folder.resolve("other.backup"), "--root", other);
        restore(backup, card);
        Random random = new Random(1);
        for (int kill = 0; kill < Killed.TIMES; kill++) {
            assertThat(Killed.whileSaving(Restorer.class, folder, random)).containsOnly("0");
            Replacement.finish(card.resolve(CONFIG));

            assertThat(contents(card)).isIn(contents(old), contents(other));
        }
    }

    /** Restores two backups in turn. */
    static final class Restorer {
        public static void main(String[] args) {
            for (int turn = 0; ; turn++) {
                Path file = Path.of(args[0], turn % 2 == 0 ? "other.backup" : "box.backup");
                System.out.println(Cli.run("restore", file, "--yes", "--root", Path.of(args[0], "card"))
                        .exitCode());
            }
        }
    }
}
