package org.occipi.tools.system;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.AtomicFile;

/** Who may read a file. A null owner or group stays that of this process. */
public record Access(
        @Nullable UserPrincipal owner, @Nullable GroupPrincipal group, Set<PosixFilePermission> mode) {
    public static Access everyone() {
        return new Access(null, null, PosixFilePermissions.fromString("rw-r--r--"));
    }

    public static Access ownerOnly() {
        return new Access(null, null, PosixFilePermissions.fromString("rw-------"));
    }

    /** For that user and the group of its name alone, if root is asking and they exist. */
    public static Access ownedBy(String user) throws IOException {
        try {
            GroupPrincipal group = readableBy(user).group();
            return new Access(
                    group == null ? null : accounts().lookupPrincipalByName(user),
                    group,
                    ownerOnly().mode());
        } catch (UserPrincipalNotFoundException absent) {
            return ownerOnly();
        }
    }

    /** For this process's user and, if that is root and the group exists, for the group to read. */
    public static Access readableBy(String group) throws IOException {
        try {
            return isRoot()
                    ? new Access(
                            null,
                            accounts().lookupPrincipalByGroupName(group),
                            PosixFilePermissions.fromString("rw-r-----"))
                    : ownerOnly();
        } catch (UserPrincipalNotFoundException absent) {
            return ownerOnly();
        }
    }

    public static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    private static UserPrincipalLookupService accounts() {
        return FileSystems.getDefault().getUserPrincipalLookupService();
    }

    public static Access of(Path file) throws IOException {
        PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class);
        return new Access(attributes.owner(), attributes.group(), attributes.permissions());
    }

    /** Replaces the file whole or not at all. */
    public void write(Path file, byte[] content) throws IOException {
        AtomicFile.write(file, draft -> {
            createPrivate(draft);
            Files.write(draft, content);
            applyTo(draft);
        });
    }

    /** An empty file in place of any that is there, private from its first byte on. */
    public static void createPrivate(Path file) throws IOException {
        Files.deleteIfExists(file);
        Files.createFile(file, PosixFilePermissions.asFileAttribute(ownerOnly().mode()));
    }

    /** Follows no link. */
    public void applyTo(Path file) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (group != null) {
            view.setGroup(group);
        }
        if (owner != null) {
            view.setOwner(owner);
        }
        view.setPermissions(mode);
    }
}
