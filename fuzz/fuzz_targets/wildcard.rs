#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| patforest_fuzz::queries::wildcard(input));
