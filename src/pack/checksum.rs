//! CRC-32, as zip and gzip have it. The tables of the faster crates add 16 kB to the wasm, to save 3 ms.

const POLYNOMIAL: u32 = 0xedb8_8320;

pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |bits: u32, _| (bits >> 1) ^ (POLYNOMIAL * (bits & 1));
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shifted));
    !bytes.iter().fold(u32::MAX, |sum, &byte| (sum >> 8) ^ table[usize::from(sum as u8 ^ byte)])
}
