//! The README and the manual.

use std::fs;
use std::path::{Path, PathBuf};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pattern = format!("{}/docs/**/*.md", glob::Pattern::escape(&root.to_string_lossy()));
    glob::glob(&pattern).unwrap().map(Result::unwrap).chain([root.join("README.md")]).collect()
}

fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|it: char| !it.is_alphanumeric() && it != '-', "")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading_and_the_readme_lists_every_page() {
    let (mut pages, mut listed) = (pages(), Vec::new());
    for page in &pages {
        let text = fs::read_to_string(page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{link} in {}", page.display());
            if !heading.is_empty() {
                let text = fs::read_to_string(&target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#')).map(anchor);
                assert!(headings.any(|it| it == heading), "{link} in {}", page.display());
            }
            listed.extend(page.ends_with("README.md").then_some(target));
        }
    }
    pages.retain(|page| !listed.contains(page) && !page.ends_with("README.md"));
    assert_eq!(pages, Vec::<PathBuf>::new());
}
