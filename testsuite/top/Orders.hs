-- The greedy solver stops in another place under each order, as W and M do.
module Orders where

-- expect w|top:solver=greedy|top:heuristics=none clash blames pick True
-- expect m|top:solver=greedy,order=inorder-first-td|top:heuristics=none,order=top-down clash blames True
-- expect top:solver=greedy,reverse=true clash blames pick 'c'
-- expect top:solver=greedy,order=top-down,reverse=true,spread=false clash blames 'c'
clash = \pick -> [pick 'c', pick True]
