package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnershipTest {
    private final List<Object> given = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void givesTheNextFileTheLogsPermissionsGroupAndOwner() throws IOException {
        Ownership.copy(folder, new Strangers(true), new Feedback(Progress.NONE, warnings::add));

        PosixFileAttributes wanted = Files.readAttributes(folder, PosixFileAttributes.class);
        assertThat(given).containsExactly(wanted.permissions(), wanted.group(), wanted.owner());
        assertThat(warnings).isEmpty();
    }

    @Test
    void warnsOfEachThatTheSystemRefuses() throws IOException {
        Ownership.copy(folder, new Strangers(false), new Feedback(Progress.NONE, warnings::add));

        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("cannot keep its group");
        assertThat(warnings.get(1)).contains("cannot keep its owner");
    }

    /** A file of another owner and group. */
    private final class Strangers implements PosixFileAttributeView, PosixFileAttributes {
        private final boolean mayChange;

        Strangers(boolean mayChange) {
            this.mayChange = mayChange;
        }

        private void change(UserPrincipal to) throws IOException {
            if (!mayChange) {
                throw new AccessDeniedException("next");
            }
            given.add(to);
        }

        @Override
        public void setGroup(GroupPrincipal group) throws IOException {
            change(group);
        }

        @Override
        public void setOwner(UserPrincipal owner) throws IOException {
            change(owner);
        }

        @Override
        public void setPermissions(Set<PosixFilePermission> permissions) {
            given.add(permissions);
        }

        @Override
        public void setTimes(FileTime modified, FileTime accessed, FileTime created) {}

        @Override
        public String name() {
            return "posix";
        }

        @Override
        public PosixFileAttributes readAttributes() {
            return this;
        }

        @Override
        public UserPrincipal getOwner() {
            return owner();
        }

        @Override
        public UserPrincipal owner() {
            return () -> "stranger";
        }

        @Override
        public GroupPrincipal group() {
            return () -> "strangers";
        }

        @Override
        public Set<PosixFilePermission> permissions() {
            return Set.of();
        }

        @Override
        public FileTime lastModifiedTime() {
            return creationTime();
        }

        @Override
        public FileTime lastAccessTime() {
            return creationTime();
        }

        @Override
        public FileTime creationTime() {
            return FileTime.fromMillis(0);
        }

        @Override
        public boolean isRegularFile() {
            return true;
        }

        @Override
        public boolean isDirectory() {
            return false;
        }

        @Override
        public boolean isSymbolicLink() {
            return false;
        }

        @Override
        public boolean isOther() {
            return false;
        }

        @Override
        public long size() {
            return 0;
        }

        @Override
        public Object fileKey() {
            return this;
        }
    }
}
