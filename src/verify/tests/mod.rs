mod arithmetic;
mod built_in;
mod files;
mod limits;
mod reading;

use std::path::Path;

use super::{Experiment, Report};
use crate::protocol::file::ProtocolFile;
use crate::text::Document;

fn read(bytes: &[u8]) -> Result<Experiment, String> {
    let file =
        Document::from_bytes(Path::new("p.ron"), bytes).and_then(|it| ProtocolFile::read(&it));
    Ok(Experiment::of_file("p.ron", file.map_err(|error| error.to_string())?))
}

fn check_bytes(bytes: &[u8]) -> Result<Report, String> {
    read(bytes)?.verify(None).map_err(|it| it.to_string())
}
