//! Where a resumed game is saved, and how it is found again.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::*;
use crate::play::Save;
use crate::play::tests::{BOT, setup};

pub fn playing(home: TempDir, game: &str) -> User {
    let mut user =
        User::in_home(home, Start::Play(setup(game, "paper", &[PERSON, BOT])), Pace::Quick);
    user.settle();
    user
}

pub fn resumed(path: &Path, mut shared: Shared) -> App {
    let host = shared.home.resume(&path.to_owned().into()).unwrap();
    App::new(Start::Resume(host.into(), None), shared)
}

pub fn resuming(mut user: User, path: &Path) -> User {
    drop(user.app);
    user.app = resumed(path, shared(&user.home, Pace::Quick));
    user.settle();
    user
}

pub fn unfinished(user: &User) -> Vec<PathBuf> {
    user.store().list(false)
}

/// A game whose save has been moved out of the program's folder.
pub fn kept_elsewhere(name: &str) -> (User, PathBuf) {
    let user = playing(tempfile::tempdir().unwrap(), "dominoes");
    let path = user.home.path().canonicalize().unwrap().join(name);
    fs::rename(&unfinished(&user)[0], &path).unwrap();
    (user, path)
}

pub fn make_read_only(path: &Path) {
    let mut permissions = fs::metadata(path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
}

#[test]
fn a_read_only_save_is_left_alone_and_the_game_goes_on_in_a_new_file() {
    let (user, path) = kept_elsewhere("mine.ron");
    make_read_only(&path);
    let before = fs::read(&path).unwrap();
    let mut user = resuming(user, &path);
    user.press("enter enter").expect_no("not saved");
    assert_eq!(fs::read(&path).unwrap(), before);
    assert!(fs::metadata(&path).unwrap().permissions().readonly());
    assert!(Save::load(&unfinished(&user)[0]).unwrap().len() > Save::load(&path).unwrap().len());
    assert_eq!(
        user.app.exit_message().unwrap(),
        "The game is saved. `facedown resume` picks it up."
    );
}

#[cfg(unix)]
#[test]
fn a_save_elsewhere_keeps_its_mode_and_is_named_on_leaving() {
    use std::os::unix::fs::PermissionsExt;

    let (user, path) = kept_elsewhere("my game.ron");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o664)).unwrap();
    let mut user = resuming(user, &path);
    let exit_message = user.press("enter").app.exit_message().unwrap();
    assert_eq!(
        exit_message,
        format!("The game is saved. `facedown resume '{}'` picks it up.", path.display())
    );
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o664);
}

#[test]
fn the_game_last_played_comes_first_whatever_the_dates_say() {
    let user = playing(tempfile::tempdir().unwrap(), "uno");
    let old = unfinished(&user).remove(0);
    let ahead = SystemTime::now() + Duration::from_secs(3600);
    fs::File::options().write(true).open(&old).unwrap().set_modified(ahead).unwrap();
    drop(user.app);
    let user = playing(user.home, "sevens");
    assert_eq!(unfinished(&user)[1], old);
    // Opening a game is playing it.
    assert_eq!(unfinished(&resuming(user, &old))[0], old);
}

#[test]
fn a_game_resumes_at_its_own_pace_with_its_shuffles_counted_and_with_no_tour() {
    let mut user = playing(tempfile::tempdir().unwrap(), "dominoes");
    user.press("enter enter");
    let path = unfinished(&user).remove(0);
    let shuffles = |text: &str| -> u64 {
        let digits = text.split("shuffles: ").nth(1).unwrap().split(',').next().unwrap();
        digits.parse().unwrap()
    };
    let before = shuffles(&fs::read_to_string(&path).unwrap());
    drop(user.app);
    let mut shared = shared(&user.home, Pace::Watch);
    shared.wants_tour = true;
    user.app = resumed(&path, shared);
    assert_eq!(shuffles(&fs::read_to_string(&path).unwrap()), before);
    user.settle().expect("pace quick");
    assert!((0..200).any(|_| user.press("enter").expect_no("tour").sees("Rematch")));
    let finished = user.store().list(true).remove(0);
    let after = shuffles(&fs::read_to_string(finished).unwrap());
    assert!(0 < before && before < after);
    user.expect(&format!("would take {after} shuffles"));
}
