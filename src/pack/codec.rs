//! Values to bytes and back. The only file that knows bincode.

use super::Checked;
use bincode::config::standard;
use bincode::error::DecodeError;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// bincode counts each number at its size in memory, so this bounds what one value can allocate.
const DECODED_BYTES: usize = 192 << 20;

pub fn encode(value: &impl Serialize) -> Checked<Vec<u8>> {
    bincode::serde::encode_to_vec(value, standard()).map_err(|error| error.to_string())
}

/// Reads one value off the front of `bytes`.
pub fn decode<T: DeserializeOwned>(bytes: &mut &[u8]) -> Checked<T> {
    match bincode::serde::decode_from_slice(bytes, standard().with_limit::<DECODED_BYTES>()) {
        Ok((value, used)) => {
            *bytes = &bytes[used..];
            Ok(value)
        }
        Err(DecodeError::LimitExceeded) => {
            Err(format!("it holds more than {} MiB of values", DECODED_BYTES >> 20))
        }
        Err(DecodeError::OtherString(fault)) => Err(fault),
        Err(_) => Err("its contents cannot be decoded".to_owned()),
    }
}
