package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/** Finds the jars on the class path that a framework needs, as bundles or as exports of its system bundle. */
final class ClassPathBundles {
    private ClassPathBundles() {}

    /** The jar that holds a class, which is not loaded. */
    static URL jarOf(String className) throws IOException {
        return ((JarURLConnection) resource(className).openConnection()).getJarFileURL();
    }

    /** The Export-Package header of the jar or folder that holds a class. */
    static String exportsOf(Class<?> member) {
        String address = resource(member.getName()).toString();
        String root = address.substring(
                0, address.length() - fileName(member.getName()).length());
        try (InputStream in = URI.create(root + JarFile.MANIFEST_NAME).toURL().openStream()) {
            return new Manifest(in).getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static URL resource(String className) {
        URL found = ClassPathBundles.class.getClassLoader().getResource(fileName(className));
        return requireNonNull(found, () -> className + " is not on the class path");
    }

    private static String fileName(String className) {
        return className.replace('.', '/') + ".class";
    }
}
