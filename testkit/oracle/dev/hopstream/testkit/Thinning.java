package dev.hopstream.testkit;

import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Makes tests try fewer cases under mutation testing, which runs each of them thousands of times. */
public final class Thinning implements AroundPropertyHook {
    /** One case in this many is tried. It is 1 in an ordinary build. */
    public static final int FACTOR = Integer.getInteger("thinning", 1);

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        context.attributes().tries().ifPresent(tries -> context.attributes().setTries(Math.max(1, tries / FACTOR)));
        context.attributes().setShrinking(ShrinkingMode.OFF);
        return property.execute();
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
