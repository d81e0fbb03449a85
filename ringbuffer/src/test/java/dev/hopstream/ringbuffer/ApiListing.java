package dev.hopstream.ringbuffer;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a program outside the public package can link to, as lines of {@code TYPE: FACT}. A member is listed under
 * each type that offers it, so it may move to a supertype. Each supertype has its own line, so more may be added.
 */
final class ApiListing {
    static final String PACKAGE = "dev.hopstream.ringbuffer";

    private static final int LINKED_MODIFIERS =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private ApiListing() {}

    /** Prints the listing of whichever release is on the class path. */
    public static void main(String[] arguments) throws Exception {
        ofPackage().forEach(System.out::println);
    }

    /** The folder or jar that holds the library. */
    static Path location() throws URISyntaxException {
        return Path.of(Hopstream.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    static SortedSet<String> ofPackage() throws Exception {
        SortedSet<String> lines = new TreeSet<>();
        for (String file : files(location())) {
            if (file.endsWith(".class")) {
                String name = PACKAGE + "." + file.substring(0, file.lastIndexOf('.'));
                Class<?> type = Class.forName(name, false, Hopstream.class.getClassLoader());
                if (isReachable(type)) {
                    lines.addAll(of(type));
                }
            }
        }
        return lines;
    }

    /** The lines that have gone, and the abstract methods that a released type has gained. */
    static List<String> breaks(Collection<String> released, Collection<String> current) {
        Set<String> types = released.stream().map(ApiListing::typeOf).collect(Collectors.toSet());
        return Stream.concat(
                        released.stream()
                                .filter(line -> !current.contains(line))
                                .map(line -> "lost " + line),
                        current.stream()
                                .filter(line -> line.matches("\\S+: method \\w+ abstract .*"))
                                .filter(line -> types.contains(typeOf(line)) && !released.contains(line))
                                .map(line -> "gained " + line))
                .toList();
    }

    static List<String> of(Class<?> type) throws IllegalAccessException {
        List<String> facts = new ArrayList<>(List.of(declaration(type)));
        supertypes(type).forEach(supertype -> facts.add("is a " + supertype.getTypeName()));
        if (type.isRecord()) {
            facts.add(Arrays.stream(type.getRecordComponents())
                    .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
                    .collect(joining(", ", "components (", ")")));
        }
        Arrays.stream(type.getDeclaredConstructors())
                .filter(ApiListing::isVisible)
                .forEach(constructor -> facts.add("constructor " + signature(constructor, "new")));
        List<Field> fields = new ArrayList<>(List.of(type.getFields()));
        List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            Arrays.stream(owner.getDeclaredFields())
                    .filter(ApiListing::isProtected)
                    .forEach(fields::add);
            Arrays.stream(owner.getDeclaredMethods())
                    .filter(ApiListing::isProtected)
                    .forEach(methods::add);
        }
        for (Field field : fields) {
            facts.add("field " + modifiers(field.getModifiers()) + " "
                    + field.getGenericType().getTypeName() + " " + field.getName() + constantValue(field));
        }
        for (Method method : methods) {
            // What the JDK implements varies with its version.
            if (Modifier.isAbstract(method.getModifiers())
                    || method.getDeclaringClass().getClassLoader() != null) {
                facts.add("method "
                        + signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName()));
            }
        }
        return facts.stream()
                .map(fact -> (type.getName() + ": " + fact).replace(PACKAGE + ".", ""))
                .toList();
    }

    private static String declaration(Class<?> type) {
        String kind = type.isAnnotation()
                ? "@interface"
                : type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        return modifiers(type.getModifiers())
                + (type.isSealed() ? " sealed " : " ")
                + kind
                + variables(type.getTypeParameters());
    }

    /** Those that are visible, however far up. */
    private static Stream<Type> supertypes(Class<?> type) {
        List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
        List<Class<?>> raw = new ArrayList<>(List.of(type.getInterfaces()));
        if (type.getSuperclass() != null) {
            generic.add(type.getGenericSuperclass());
            raw.add(type.getSuperclass());
        }
        return Stream.concat(
                generic.stream().filter(supertype -> isReachable(raw.get(generic.indexOf(supertype)))),
                raw.stream().flatMap(ApiListing::supertypes));
    }

    private static String signature(Executable member, String name) {
        String thrown = names(member.getGenericExceptionTypes()).sorted().collect(joining(", "));
        return modifiers(member.getModifiers()) + variables(member.getTypeParameters()) + " " + name
                + names(member.getGenericParameterTypes()).collect(joining(", ", "(", ")"))
                + (member.isVarArgs() ? " varargs" : "")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(one -> one.getName() + " extends "
                                + names(one.getBounds()).collect(joining(" & ")))
                        .collect(joining(", ", " <", ">"));
    }

    /** A compiled program holds its own copy of a constant. */
    private static String constantValue(Field field) throws IllegalAccessException {
        if (!Modifier.isStatic(field.getModifiers())
                || !Modifier.isFinal(field.getModifiers())
                || !(field.getType().isPrimitive() || field.getType() == String.class)) {
            return "";
        }
        field.setAccessible(true);
        return " = " + field.get(null);
    }

    private static Stream<String> names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName);
    }

    private static String modifiers(int bits) {
        return Modifier.toString(bits & LINKED_MODIFIERS);
    }

    private static boolean isReachable(Class<?> type) {
        return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return Modifier.isPublic(member.getModifiers()) || isProtected(member);
    }

    private static boolean isProtected(Member member) {
        return Modifier.isProtected(member.getModifiers());
    }

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    private static List<String> files(Path location) throws IOException {
        try (FileSystem jar = Files.isDirectory(location) ? null : FileSystems.newFileSystem(location);
                Stream<Path> files =
                        Files.list((jar == null ? location : jar.getPath("/")).resolve(PACKAGE.replace('.', '/')))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}
