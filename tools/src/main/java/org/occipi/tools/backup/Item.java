package org.occipi.tools.backup;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.occipi.hal.io.Json;
import org.occipi.tools.system.Access;

/**
 * A file or folder in a backup. Accounts go by name, since their numbers differ between cards.
 *
 * @param name its part of the box, and its path there, as in {@code state/profiles/active.json}
 * @param mode as in {@code rw-r-----}
 */
record Item(String name, boolean folder, String owner, String group, String mode) {
    static final String CONFIG = "config";
    static final String NAMED = "named";
    static final String STATE = "state";
    static final String MOSQUITTO = "mosquitto";

    private static final int MAX_DEPTH = 16;

    static Item of(String name, PosixFileAttributes file) {
        return new Item(
                name,
                file.isDirectory(),
                file.owner().getName(),
                file.group().getName(),
                PosixFilePermissions.toString(file.permissions()));
    }

    /** Nothing unless it is well formed, and its name stays within its part. */
    static Optional<Item> fromJson(Object value) {
        if (value instanceof Map<?, ?> json
                && json.get("name") instanceof String name
                && json.get("folder") instanceof Boolean folder
                && json.get("owner") instanceof String owner
                && json.get("group") instanceof String group
                && json.get("mode") instanceof String mode
                && mode.matches("([r-][w-][x-]){3}")) {
            Item item = new Item(name, folder, owner, group, mode);
            List<String> steps = item.steps();
            boolean plain = steps.size() >= 2
                    && steps.size() <= MAX_DEPTH
                    && steps.stream().allMatch(step -> step.matches("[^.\\x00][^\\x00]*"));
            return Optional.of(item).filter(any -> plain);
        }
        return Optional.empty();
    }

    Map<String, Object> toJson() {
        return Json.object("name", name, "folder", folder, "owner", owner, "group", group, "mode", mode);
    }

    String part() {
        return steps().get(0);
    }

    /** The entry of its part's folder that it is, or lies in. */
    String top() {
        return steps().get(1);
    }

    /** Where it goes, given where its {@link #top} goes. */
    Path under(Path top) {
        return top.resolve(String.join("/", steps().subList(2, steps().size())));
    }

    Item ownedBy(String newOwner, String newGroup, String newMode) {
        return new Item(name, folder, newOwner, newGroup, newMode);
    }

    /** Only root can give a file away, and only to accounts that exist here. */
    Access access() throws IOException {
        Access own = new Access(null, null, PosixFilePermissions.fromString(mode));
        UserPrincipalLookupService accounts = FileSystems.getDefault().getUserPrincipalLookupService();
        try {
            return Access.isRoot()
                    ? new Access(
                            accounts.lookupPrincipalByName(owner),
                            accounts.lookupPrincipalByGroupName(group),
                            own.mode())
                    : own;
        } catch (UserPrincipalNotFoundException absent) {
            return own;
        }
    }

    private List<String> steps() {
        return List.of(name.split("/", -1));
    }
}
