package dev.hopstream.ringbuffer.timing;

import java.io.IOException;

/** Takes each batch's profile, in order. */
@FunctionalInterface
public interface ProfileSink {
    ProfileSink NONE = profile -> {};

    void profile(BatchProfile profile) throws IOException;

    default ProfileSink andThen(ProfileSink next) {
        ProfileSink first = this;
        return new ProfileSink() {
            @Override
            public void profile(BatchProfile profile) throws IOException {
                first.profile(profile);
                next.profile(profile);
            }

            @Override
            public ProfileSink forWarmUp() {
                return first.forWarmUp().andThen(next.forWarmUp());
            }
        };
    }

    /** A sink that does the same work and keeps nothing, for warming up. */
    default ProfileSink forWarmUp() {
        return NONE;
    }
}
