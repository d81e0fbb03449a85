package dev.hopstream.output;

import java.io.IOException;

/** Takes each batch's profile, in order. */
@FunctionalInterface
public interface ProfileSink {
    ProfileSink NONE = profile -> {};

    void profile(BatchProfile profile) throws IOException;

    default ProfileSink andThen(ProfileSink next) {
        return profile -> {
            profile(profile);
            next.profile(profile);
        };
    }
}
