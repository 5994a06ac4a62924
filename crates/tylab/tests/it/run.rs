//! `tylab run`

use std::io::Read;

use expect_test::expect;

use crate::{Ran, Sandbox};

fn run(program: &str) -> Ran {
    Sandbox::new(&[("Main.hs", program)]).run(&["run", "Main.hs"])
}

fn eval(program: &str, expression: &str) -> Ran {
    Sandbox::new(&[("Main.hs", program)]).run(&["run", "Main.hs", "--eval", expression])
}

#[test]
fn a_program_gets_its_arguments_and_input() {
    let program = "import System.Environment\n\
                   main = getArgs >>= print >> interact (unlines . map reverse . lines)";
    let sandbox = Sandbox::new(&[("Main.hs", program)]);
    let ran = sandbox.feed(&["run", "Main.hs", "--", "-x", "é"], "né\nlast");
    assert_eq!((ran.status, ran.out.as_str()), (0, "[\"-x\",\"\\233\"]\nén\ntsal\n"));
}

#[test]
fn files_are_written_and_read() {
    let ran = run("main = do\n  writeFile \"a\" \"x\"\n  appendFile \"a\" \"y\"\n  \
                   readFile \"a\" >>= putStr\n  readFile \"missing\" >>= putStr");
    assert_eq!((ran.status, ran.out.as_str()), (1, "xy"));
    assert!(ran.err.starts_with("error: missing: openFile: does not exist"), "{}", ran.err);
}

/// The output is that of GHC 9.0.2.
#[test]
fn temporary_files_take_encodings_and_bytes() {
    let ran = run(r#"
import Control.Exception
import Data.Array.IO
import Data.Word
import System.IO
import System.IO.Error

main = do
  (name, h) <- openTempFile "." "note.txt"
  (other, g) <- openBinaryTempFile "." "note.txt"
  print (name /= other, take 6 name)
  hSetEncoding h utf16 >> hPutStr h "é𝄞" >> hSeek h AbsoluteSeek 0
  bytes <- newArray (1, 9) 0 :: IO (IOUArray Int Word8)
  hGetArray h bytes 9 >>= print >> getElems bytes >>= print
  newListArray (0, 5) [255, 254, 233, 0, 10, 0] >>= \little -> hPutArray g little 6
  hSetFileSize g 4 >> hSeek g AbsoluteSeek 0 >> mkTextEncoding "UTF-16" >>= hSetEncoding g
  hReady g >>= print >> hGetLine g >>= print >> hIsTerminalDevice g >>= print
  Left problem <- try (hGetLine g)
  print (isEOFError problem, ioeGetHandle problem == Just g)
  hClose g >> hShow g >>= putStrLn
"#);
    expect![[r#"
        (True,"./note")
        8
        [254,255,0,233,216,52,221,30,0]
        True
        "\233"
        False
        (True,True)
        {closed}
    "#]]
    .assert_eq(&ran.out);
}

#[test]
fn seeking_counts_bytes_whatever_has_been_read_ahead() {
    let ran = run(r#"
import System.IO
main = withFile "lines.txt" ReadWriteMode $ \h -> do
  hSetNewlineMode h (NewlineMode CRLF CRLF)
  hPutStr h "one\ntwo\n"
  size <- hFileSize h
  line <- hSeek h AbsoluteSeek 0 >> hGetLine h
  position <- hTell h
  rest <- hSeek h SeekFromEnd (-3) >> hGetContents h
  print (size, line, position, rest)
"#);
    assert_eq!(ran.out, "(10,\"one\",5,\"o\\n\")\n");
}

#[test]
fn a_file_that_is_being_read_is_not_overwritten() {
    let program = "main = readFile \"a\" >>= writeFile \"a\"";
    let sandbox = Sandbox::new(&[("Main.hs", program), ("a", "precious")]);
    assert!(sandbox.run(&["run", "Main.hs"]).err.contains("file is locked"));
    assert_eq!(std::fs::read(sandbox.path("a")).unwrap(), b"precious");
}

#[test]
fn errors_say_where_they_are() {
    let ran = run("main = do\n  putStrLn \"before\"\n  error \"boom\"");
    assert_eq!((ran.status, ran.out.as_str()), (1, "before\n"));
    expect![[r#"
        error: Main.hs:3:3: boom
    "#]]
    .assert_eq(&ran.err);
    expect![[r#"
        error: Main.hs:3:1: Non-exhaustive patterns in function only
    "#]]
    .assert_eq(&run("main = print (only 2)\n\nonly 1 = 'a'").err);
}

#[test]
fn a_program_chooses_its_status() {
    let ran = run("import System.Exit\nmain = putStr \"bye\" >> exitWith (ExitFailure 7)");
    assert_eq!((ran.status, ran.out.as_str(), ran.err.as_str()), (7, "bye", ""));
}

#[test]
fn a_program_with_an_error_does_not_start() {
    let ran = run("main = putStrLn \"started\"\nunused = not 'x'");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    assert!(ran.err.contains("not 'x'"), "{}", ran.err);
}

#[test]
fn main_must_be_an_action() {
    expect![[r#"
        error: Main.hs has no `main`; --eval EXPR prints any value
    "#]]
    .assert_eq(&run("answer = 42").err);
    expect![[r#"
        error: `main` has the type `Char`, so it is not an `IO` action; --eval EXPR prints any value
    "#]]
    .assert_eq(&run("main = 'x'").err);
    assert_eq!(run("main :: Monad m => m ()\nmain = return ()").status, 0);
}

#[test]
fn an_expression_needs_only_what_it_uses() {
    let program = "module M () where\nimport qualified Data.List as L\n\
                   good = [3, 1]\nbad = not 'x'\nuser = if True then 1 else fst (2, bad)";
    assert_eq!(eval(program, "L.sort good").out, "[1,3]\n");
    let ran = eval(program, "user");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    assert!(ran.err.contains("not 'x'"), "{}", ran.err);
}

#[test]
fn errors_in_an_expression_are_shown_in_it() {
    for expression in ["not 'y'", "1 +", "unknown", ""] {
        let ran = eval("good = 1", expression);
        assert_eq!(ran.status, 1);
        assert!(ran.err.contains("<expression>"), "{}", ran.err);
    }
}

#[test]
fn an_action_is_run_and_its_result_printed() {
    assert_eq!(eval("", "putStr \"a\" >> pure [1]").out, "a[1]\n");
    assert_eq!(eval("", "print 1").out, "1\n");
    assert_eq!(eval("", "pure 1").out, "1\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    let sandbox = Sandbox::new(&[("Main.hs", "main = mapM_ print [1 ..]")]);
    let mut child = sandbox.command(&["run", "Main.hs"]).spawn().unwrap();
    let mut start = [0; 4];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((&start, done.status.code(), &done.stderr[..]), (b"1\n2\n", Some(0), &b""[..]));
}
