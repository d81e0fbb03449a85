package dev.hopstream.cli;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_DESCRIPTION;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;

import dev.hopstream.cli.options.GraphFileOptions;
import dev.hopstream.ringbuffer.events.Operation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out {@code --help}: the commands first, and then the options by their subject. */
final class HelpLayout {
    private static final Set<String> ABOUT_THE_LOG =
            Set.of("--log", "--resume", "--create", "--whole-batches", "--sync", "--roll", "--keep", "--updates-only");

    private static final Set<String> FROM_EXERCISES = Set.of("dijkstra", "roundtrip");
    private static final String LINE = "  %-30s %s%n";

    private enum Subject {
        GENERAL("Options"),
        LOG("Options for the log"),
        GRAPH_FILE("Options for reading a graph file");

        final String heading;

        Subject(String heading) {
            this.heading = heading;
        }
    }

    private HelpLayout() {}

    static CommandLine applyTo(CommandLine parser) {
        List<String> commands = List.of(SECTION_KEY_COMMAND_LIST_HEADING, SECTION_KEY_COMMAND_LIST);
        List<String> keys = new ArrayList<>(parser.getHelpSectionKeys());
        keys.removeAll(commands);
        keys.addAll(keys.indexOf(SECTION_KEY_DESCRIPTION) + 1, commands);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(parser.getHelpSectionMap());
        sections.put(SECTION_KEY_COMMAND_LIST, HelpLayout::commands);
        sections.put(SECTION_KEY_OPTION_LIST, HelpLayout::options);
        sections.put(
                SECTION_KEY_DESCRIPTION,
                help -> help.description() + (help.commandSpec().parent() == null ? lines() : ""));
        return parser.setHelpSectionKeys(keys).setHelpSectionMap(sections);
    }

    private static String commands(Help help) {
        Map<String, Help> main = new LinkedHashMap<>(help.subcommands());
        Map<String, Help> exercises = new LinkedHashMap<>(main);
        main.keySet().removeAll(FROM_EXERCISES);
        exercises.keySet().retainAll(FROM_EXERCISES);
        return help.commandList(main)
                + (exercises.isEmpty()
                        ? ""
                        : help.createHeading("%nCommands for two programming exercises:%n")
                                + help.commandList(exercises));
    }

    private static String lines() {
        return Arrays.stream(Operation.values())
                        .filter(Operation::isSentByClients)
                        .map(operation -> LINE.formatted(operation.letter() + operation.form(), operation.help()))
                        .collect(Collectors.joining())
                + LINE.formatted("F", "end the batch, and print its answers");
    }

    private static String options(Help help) {
        StringBuilder text = new StringBuilder();
        for (Subject subject : Subject.values()) {
            List<OptionSpec> options = help.commandSpec().options().stream()
                    .filter(option -> subjectOf(option) == subject)
                    .toList();
            if (!options.isEmpty()) {
                text.append(help.createHeading("%n%s:%n", subject.heading))
                        .append(help.optionListExcludingGroups(new ArrayList<>(options)));
            }
        }
        return text.toString();
    }

    private static Subject subjectOf(OptionSpec option) {
        if (!option.longestName().equals("--window")
                && option.userObject() instanceof Field field
                && field.getDeclaringClass() == GraphFileOptions.class) {
            return Subject.GRAPH_FILE;
        }
        return ABOUT_THE_LOG.contains(option.longestName()) ? Subject.LOG : Subject.GENERAL;
    }
}
