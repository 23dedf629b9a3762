package org.occipi.tools.setup;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.BrokerAddress;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Text;
import org.occipi.tools.system.Access;
import org.occipi.tools.system.MosquittoConf;

/** Adds a login for the box and one for the plugs to the computer's own Mosquitto. It only ever appends. */
final class LocalMosquitto {
    private static final String SERVICE = "mosquitto";
    private static final String MAIN_FILE = "/etc/mosquitto/mosquitto.conf";
    private static final String PLUG_LOGIN_FILE = "plug-login";
    private static final int ATTEMPTS = 10;
    private static final long RETRY_MS = 500;
    private static final int BOX_PASSWORD_LETTERS = 28;
    private static final int PLUG_PASSWORD_LETTERS = 14;
    // The hash as mosquitto_passwd makes it.
    private static final int HASH_ROUNDS = 101;
    private static final int SALT_BYTES = 12;
    private static final int HASH_BITS = 512;

    private final SetupContext box;
    private final BrokerAddress address;
    private MosquittoConf conf;
    private boolean widenDeclined;

    /** A user name and its password. */
    record Login(String user, String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    LocalMosquitto(SetupContext box, BrokerAddress address) throws IOException {
        this.box = box;
        this.address = address;
        conf = new MosquittoConf(box.host.path(MAIN_FILE));
    }

    static boolean isInstalled(Host host) {
        return Files.isRegularFile(host.path(MAIN_FILE));
    }

    static boolean isThisComputer(BrokerAddress address) {
        return List.of("localhost", "::1", InetAddress.getLoopbackAddress().getHostAddress())
                .contains(address.host());
    }

    MosquittoConf conf() {
        return conf;
    }

    /** Why logins cannot be added without changing what someone else has arranged. */
    Optional<String> obstacle() {
        if (conf.allowsAnonymous() && (conf.passwordFile().isEmpty() || !conf.hasListener())) {
            return Optional.of("it has been told to let everyone in without a login");
        }
        boolean plain = conf.hasPlainAuthentication()
                && conf.includeFolder().isPresent()
                && !address.tls()
                && (!conf.hasListener() || conf.listensOn(address.port()))
                && Stream.of(conf.includeFolder(), conf.passwordFile(), conf.accessList())
                        .flatMap(Optional::stream)
                        .allMatch(path -> path.normalize().startsWith(box.host.root()));
        return plain ? Optional.empty() : Optional.of("it has been set up by hand");
    }

    boolean hasHandMadeAccessList() throws IOException {
        return conf.accessList().isPresent() && !AccessRules.isManaged(accessList());
    }

    Path plugLoginFile() {
        return box.settings.file().resolveSibling(PLUG_LOGIN_FILE);
    }

    /** What an earlier run made, if the broker still has that user. */
    Optional<Login> plugLogin() throws IOException {
        List<String> lines = Files.exists(plugLoginFile())
                ? Text.read(plugLoginFile(), 4096).lines().toList()
                : List.of();
        return lines.size() >= 2 && users().contains(lines.get(0))
                ? Optional.of(new Login(lines.get(0), lines.get(1)))
                : Optional.empty();
    }

    /** Adds what is missing, and tries the logins. If Mosquitto does not accept the result, all is put back. */
    Optional<String> provide() throws InterruptedException {
        int mark = box.changes.mark();
        var before = box.settings;
        Optional<String> problem;
        try {
            problem = addAndVerify();
        } catch (IOException e) {
            problem = Optional.of(FileProblems.explain(e));
        }
        if (problem.isPresent()) {
            box.changes.undoTo(mark);
            box.settings = before;
        }
        return problem.map(cause -> "Mosquitto did not accept the new logins, so its files are as they were. " + cause
                + " 'sudo journalctl -u mosquitto' and /var/log/mosquitto/mosquitto.log say more.");
    }

    private Optional<String> addAndVerify() throws IOException, InterruptedException {
        conf = new MosquittoConf(box.host.path(MAIN_FILE));
        boolean wasActive = box.host.isActive(SERVICE);
        boolean addsSettings = !conf.hasListener()
                || conf.passwordFile().isEmpty()
                || conf.accessList().isEmpty();
        // A reload keeps other programs connected, but opens no listener.
        String verb = addsSettings ? "restart" : "reload-or-restart";
        if (box.host.hasSystemd()) {
            box.changes.onUndo(() -> UndoLog.require(box.host.systemctl(wasActive ? verb : "stop", SERVICE)));
        }
        if (!wasActive) {
            box.changes.change(() -> UndoLog.require(box.host.systemctl("start", SERVICE)), () -> {});
        }
        boolean boxHasLogin = boxHasLogin();
        Optional<Login> knownPlugs = plugLogin().filter(login -> probe(login).isEmpty());
        boolean widensBox = !boxHasLogin || mayWidenBoxLogin();
        int mark = box.changes.mark();
        addSettings();
        if (!boxHasLogin) {
            Login login = addLogin("occipi", BOX_PASSWORD_LETTERS);
            box.set("mqtt.username", login.user());
            box.set("mqtt.password_file", box.storeSecret("mqtt-password", login.password()));
        }
        Login plugs = knownPlugs.isPresent() ? knownPlugs.get() : addLogin("plugs", PLUG_PASSWORD_LETTERS);
        if (knownPlugs.isEmpty()) {
            box.changes.write(plugLoginFile(), plugs.user() + "\n" + plugs.password() + "\n", Access.ownerOnly());
        }
        if (widensBox) {
            grant(box.settings.text("mqtt.username"), AccessRules.forBox(box.config()));
        }
        grant(plugs.user(), AccessRules.forPlugs(box.config()));
        if (box.changes.mark() == mark) {
            return box.mqtt().probe();
        }
        box.changes.change(() -> UndoLog.require(box.host.systemctl(verb, SERVICE)), () -> {});
        return eventually(() -> probe(plugs).or(() -> box.mqtt().probe()));
    }

    /** Someone may have limited it on purpose. */
    private boolean mayWidenBoxLogin() throws IOException {
        String user = box.settings.text("mqtt.username");
        if (conf.accessList().isEmpty() || AccessRules.isManaged(accessList(), user)) {
            return true;
        }
        widenDeclined = widenDeclined
                || !box.terminal.confirm(
                        "The access list limits Occipi's login, " + user
                                + ", so new plugs may stay hidden. Let it find and work every plug?",
                        false);
        return !widenDeclined;
    }

    private void grant(String user, List<String> rules) throws IOException {
        append(conf.accessList().orElseThrow(), AccessRules.missing(accessList(), user, rules));
    }

    private String accessList() throws IOException {
        return new String(Files.readAllBytes(conf.accessList().orElseThrow()), StandardCharsets.UTF_8);
    }

    /** Whether the configured login is one of this broker's, and works. */
    private boolean boxHasLogin() throws IOException {
        try {
            return users().contains(box.settings.text("mqtt.username"))
                    && box.mqtt().broker().probe().isEmpty();
        } catch (ConfigException passwordFileIsGone) {
            return false;
        }
    }

    private void addSettings() throws IOException {
        List<String> lines = new ArrayList<>();
        Path folder = box.host.path("/etc/mosquitto");
        Access brokerOnly = Access.ownedBy(conf.user());
        if (conf.accessList().isEmpty()) {
            Path file = SetupContext.unusedName(folder.resolve("occipi"), ".acl");
            box.changes.write(file, AccessRules.keepingRights(users(), conf.allowsAnonymous()), brokerOnly);
            lines.add("acl_file " + file);
        }
        if (conf.passwordFile().isEmpty()) {
            Path file = SetupContext.unusedName(folder.resolve("occipi"), ".passwords");
            box.changes.write(file, "", brokerOnly);
            lines.add("password_file " + file);
        }
        if (!conf.hasListener()) {
            lines.addAll(List.of("allow_anonymous false", "listener " + address.port()));
        }
        if (!lines.isEmpty()) {
            box.changes.write(
                    SetupContext.unusedName(conf.includeFolder().orElseThrow().resolve("occipi"), ".conf"),
                    "# Added by 'occipi setup'.\n" + String.join("\n", lines) + "\n",
                    Access.everyone());
            conf = new MosquittoConf(box.host.path(MAIN_FILE));
        }
    }

    /** Under a name that is neither a login yet nor has rights waiting for it in the access list. */
    private Login addLogin(String stem, int letters) throws IOException {
        List<String> taken = new ArrayList<>(users());
        accessList()
                .lines()
                .filter(line -> line.strip().matches("user\\s.*"))
                .forEach(line ->
                        taken.add(line.strip().substring("user".length()).strip()));
        String user = stem;
        for (int number = 2; taken.contains(user); number++) {
            user = stem + number;
        }
        Login login = new Login(user, SetupContext.newSecret(letters));
        append(conf.passwordFile().orElseThrow(), user + ":" + hash(login.password()) + "\n");
        return login;
    }

    private List<String> users() throws IOException {
        if (conf.passwordFile().isEmpty()) {
            return List.of();
        }
        return new String(Files.readAllBytes(conf.passwordFile().get()), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains(":") && !line.startsWith("#"))
                .map(line -> line.substring(0, line.indexOf(':')).strip())
                .toList();
    }

    /** Latin-1 carries the bytes that are there through unchanged, whatever they encode. */
    private void append(Path file, String text) throws IOException {
        if (!text.isEmpty()) {
            String before = Files.readString(file, StandardCharsets.ISO_8859_1);
            String after = before
                    + (before.isEmpty() || before.endsWith("\n") ? "" : "\n")
                    + new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
            box.changes.write(file, after.getBytes(StandardCharsets.ISO_8859_1), Access.of(file));
        }
    }

    private Optional<String> probe(Login login) {
        return new Broker(address, login.user(), login.password(), null).probe();
    }

    /** A reload is only a signal, so it takes a moment. */
    private static Optional<String> eventually(Supplier<Optional<String>> check) throws InterruptedException {
        Optional<String> problem = check.get();
        for (int attempt = 1; attempt < ATTEMPTS && problem.isPresent(); attempt++) {
            Thread.sleep(RETRY_MS);
            problem = check.get();
        }
        return problem;
    }

    /** Made here, because mosquitto_passwd takes a password only from a terminal, a file or its command line. */
    private static String hash(String password) {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, HASH_ROUNDS, HASH_BITS))
                    .getEncoded();
            Base64.Encoder base64 = Base64.getEncoder();
            return "$7$" + HASH_ROUNDS + "$" + base64.encodeToString(salt) + "$" + base64.encodeToString(hash);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has PBKDF2", e);
        }
    }
}
