package org.covscatter.blas.internal.openblas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Edits a Linux library so that it can share a process with the system's OpenBLAS, and can't keep
 * that process from ending.
 *
 * <p>Both call themselves {@code libopenblas.so.0}, and the dynamic linker hands out whichever came
 * first under that name. It also binds a library's calls to its own functions to any global library
 * that has them, and Spark loads the system's BLAS globally. Either mixes two versions' internals.
 * Turning the entry that holds the name into the flag "look in this library first" ends both.
 *
 * <p>At exit, OpenBLAS's destructor waits for its threads and frees their buffers. With a call in
 * flight that hangs or crashes, so the list of destructors is emptied. The system frees it all
 * anyway.
 *
 * <p>Offsets and tags are those of 64-bit ELF, in the System V ABI.
 */
final class ElfIsolation {
  private static final int MAGIC = 0x464c457f;
  private static final int E_PHOFF = 0x20;
  private static final int E_PHENTSIZE = 0x36;
  private static final int E_PHNUM = 0x38;
  private static final int P_OFFSET = 0x08;
  private static final int PT_DYNAMIC = 2;
  private static final int DYNAMIC_ENTRY_BYTES = 16;
  private static final long DT_NULL = 0;
  private static final long DT_SONAME = 14;
  private static final long DT_SYMBOLIC = 16;
  private static final long DT_FINI_ARRAYSZ = 28;

  private ElfIsolation() {}

  /** Changes the library's bytes in place. */
  static void isolate(byte[] library) throws IOException {
    ByteBuffer elf = ByteBuffer.wrap(library).order(ByteOrder.LITTLE_ENDIAN);
    if (library.length > E_PHNUM && elf.getInt(0) == MAGIC) {
      for (int segment = 0; segment < elf.getShort(E_PHNUM); segment++) {
        int header = (int) elf.getLong(E_PHOFF) + segment * elf.getShort(E_PHENTSIZE);
        if (elf.getInt(header) == PT_DYNAMIC && edit(elf, (int) elf.getLong(header + P_OFFSET))) {
          return;
        }
      }
    }
    throw new IOException("the OpenBLAS on the class path is not a 64-bit ELF library with a name");
  }

  /** Tells whether the library had a name. */
  private static boolean edit(ByteBuffer elf, int first) {
    boolean named = false;
    for (int entry = first; elf.getLong(entry) != DT_NULL; entry += DYNAMIC_ENTRY_BYTES) {
      if (elf.getLong(entry) == DT_SONAME) {
        elf.putLong(entry, DT_SYMBOLIC).putLong(entry + Long.BYTES, 0);
        named = true;
      } else if (elf.getLong(entry) == DT_FINI_ARRAYSZ) {
        elf.putLong(entry + Long.BYTES, 0);
      }
    }
    return named;
  }
}
