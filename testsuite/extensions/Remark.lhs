A block of code starts after any line that begins with the delimiter.

\begin{code} % with a remark
-- expect auto wrong rejected
wrong = not 'c'
\end{code}
