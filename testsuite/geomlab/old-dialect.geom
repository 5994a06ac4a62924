{ An old dialect writes `op` before an operator that it defines, and has `@` without declaring it. }

{ expect w|m (@) :: (['a], ['a]) -> ['a] }
define op @ ([], later) = later
     | op @ (first:rest, later) = first : (rest @ later);
{ expect w|m|structural joined = [1, 2, 3] }
define joined = [1] @ 2:[] @ [3];
