package org.covscatter.data.internal.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;

/** The zip archive of a workbook, held in memory: its XML parts, and the links between them. */
final class WorkbookArchive {
  private final String file;
  private final ZipFile zip;
  private final XMLInputFactory xml = new InputFactoryImpl();

  /** By name in lower case, since the standard ignores the case of a part's name. */
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();

  WorkbookArchive(InputFile input) throws IOException {
    file = input.name();
    byte[] packed;
    try (InputStream in = input.content()) {
      packed = in.readNBytes((int) InputLimits.WORKBOOK_BYTES + 1);
    }
    checkSize("is larger than", packed.length, InputLimits.WORKBOOK_BYTES);
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(packed)).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(resolve("", entry.getName()), entry);
    }
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Checks the sizes that the archive declares, then that they and its checksums are true. */
  void verify() throws IOException {
    long total = 0;
    for (ZipArchiveEntry entry : parts.values()) {
      total += Math.min(entry.getSize(), InputLimits.WORKBOOK_UNPACKED_BYTES + 1);
      checkSize("unpacks to more than", total, InputLimits.WORKBOOK_UNPACKED_BYTES);
    }
    byte[] block = new byte[1 << 16];
    for (ZipArchiveEntry entry : parts.values()) {
      CRC32 checksum = new CRC32();
      long size = 0;
      try (InputStream in = zip.getInputStream(entry)) {
        for (int n = in.read(block); n >= 0 && size <= entry.getSize(); n = in.read(block)) {
          checksum.update(block, 0, n);
          size += n;
        }
      }
      if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong size or checksum");
      }
    }
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  /** Opens a part that is read row by row, and so may be large. */
  XmlPart stream(String part) throws IOException, XMLStreamException {
    InputStream in = zip.getInputStream(entry(part));
    return new XmlPart(xml.createXMLStreamReader(in), in);
  }

  /** Opens a part whose content is kept in memory. */
  XmlPart open(String part) throws IOException, XMLStreamException {
    checkSize("has a part larger than", entry(part).getSize(), InputLimits.WORKBOOK_BYTES);
    return stream(part);
  }

  /** Returns a part's links to other parts. The part "" is the archive itself. */
  List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (has(list)) {
      try (XmlPart in = open(list)) {
        while (in.nextElement()) {
          if (in.is("Relationship")) {
            String type = in.attribute("Type");
            links.add(
                new Link(
                    in.attribute("Id"),
                    type.substring(type.lastIndexOf('/') + 1),
                    resolve(folder, in.attribute("Target"))));
          }
        }
      }
    }
    return links;
  }

  private ZipArchiveEntry entry(String part) throws ZipException {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw new ZipException("the part " + part + " is absent");
    }
    return entry;
  }

  /** Returns the key of the part that a link from this folder points to. */
  private static String resolve(String folder, String target) {
    String path = target.replace('\\', '/').replace(" ", "%20");
    String whole = path.startsWith("/") ? path : "/" + folder + path;
    try {
      whole = new URI(whole).normalize().getRawPath();
    } catch (URISyntaxException e) {
      // Such a name is then matched as it is written.
      return whole.substring(1).toLowerCase(Locale.ROOT);
    }
    return whole.replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  private void checkSize(String verb, long size, long limit) {
    if (size > limit) {
      throw InvalidInputException.of(
          "%s %s the limit for a workbook, %,d MiB; save it as CSV", file, verb, limit >> 20);
    }
  }

  /**
   * A link to a part. {@code kind} is the last word of its type, such as {@code styles}, which is
   * the same in strict and in transitional workbooks.
   */
  record Link(String id, String kind, String part) {}
}
