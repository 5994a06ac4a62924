;; What a person would do in Emacs, in the package of `editors.rs'.  -*- lexical-binding: t -*-

(defun visit (file)
  "Opens FILE.  Eglot connects after the next command, and batch mode has no commands."
  (find-file file)
  (run-hooks 'post-command-hook)
  (await #'eglot-managed-p))

(defun await (condition)
  (with-timeout (60 (error "Timed out in %s" (buffer-name)))
    (while (not (funcall condition))
      (accept-process-output nil 0.05))))

(defun await-errors (count)
  (await (lambda () (flymake-start) (= (length (flymake-diagnostics)) count))))

(defun expect (found wanted)
  (unless (equal found wanted)
    (error "%S is not %S" found wanted)))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text))

(defconst root default-directory)
(setq project-find-functions (list (lambda (_) (cons 'transient root))))
;; Eglot asks before it edits a file that is not open.
(fset 'y-or-n-p (lambda (_) t))

(visit "src/Report.hs")
(await-errors 2)
(go-to "lenght")
(replace-match "length")
(go-to "_it")
(replace-match "sh")
(pcase-let ((`(,_ ,_ ,table . ,_) (eglot-completion-at-point)))
  (expect (car (all-completions "sh" table)) "shape"))
(insert "ape")
(eglot--signal-textDocument/didChange)
(await-errors 0)

(go-to "  are")
(eglot-rename "surface")
(expect (thing-at-point 'line t) "  surface shape\n")
(with-current-buffer (find-file-noselect "Shape/Area.hs")
  (go-to "module Shape.Area (surface) where"))

(dolist (file '("twice.geom" "Rules.type"))
  (visit (expand-file-name file root))
  (await-errors 1))
(princ "passed")
