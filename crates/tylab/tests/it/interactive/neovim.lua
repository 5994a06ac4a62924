-- What a person would do in Neovim, in the package of `editors.rs`. It starts in `src/Report.hs`.

local function expect(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. " is not " .. vim.inspect(wanted))
end

local function await_errors(count)
  local has_them = function() return #vim.diagnostic.get(0) == count end
  assert(vim.wait(60000, has_them), vim.inspect(vim.diagnostic.get(0)))
end

-- Asks about the first `text` in the buffer, `offset` bytes into it.
local function ask(method, text, offset, more)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text)
  vim.fn.cursor(0, vim.fn.col(".") + offset)
  local params = vim.lsp.util.make_position_params()
  params.positions = { params.position }
  params.range = { start = params.position, ["end"] = params.position }
  params = vim.tbl_extend("force", params, more or {})
  local answer = vim.lsp.buf_request_sync(0, method, params, 60000)[_G.tylab]
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function each(list, key)
  return vim.tbl_map(function(item) return item[key] end, list)
end

local function apply(title, text)
  local actions = ask("textDocument/codeAction", text, 0, { context = { diagnostics = {} } })
  local action = vim.tbl_filter(function(it) return it.title == title end, actions)[1]
  assert(action, vim.inspect(each(actions, "title")))
  vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
end

await_errors(2)
expect(vim.diagnostic.get(0)[1].col, 16)
vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", "lenght", 0)[1].edit, "utf-16")
expect(vim.fn.getline(4), 'size = ("😀", length "abc")')
await_errors(1)
expect(ask("textDocument/hover", "size", 0).contents.value, "```haskell\nsize :: (String, Int)\n```")

apply("fill the hole with `shape`", "_it")
expect(vim.fn.getline(7), "  area shape")
await_errors(0)

local completions = ask("textDocument/completion", "area shape", 7)
local shown = vim.lsp.util.text_document_completion_list_to_complete_items(completions, "sh")
expect(shown[1].word, "shape")

local definition = ask("textDocument/definition", "area shape", 0)
expect({ definition.uri:match("src/.*"), definition.range.start.line }, { "src/Shape/Area.hs", 3 })
local context = { context = { includeDeclaration = true } }
expect(#ask("textDocument/references", "area shape", 0, context), 6)
expect(each(ask("textDocument/documentHighlight", "shape =", 0), "kind"), { 3, 2 })
expect(each(ask("textDocument/documentSymbol", "size", 0), "name"), { "size", "total" })
expect(each(ask("workspace/symbol", "size", 0, { query = "Squ" }), "containerName"), { "Shape" })
expect(each(ask("textDocument/foldingRange", "size", 0), "startLine"), { 1, 5 })
local selection = ask("textDocument/selectionRange", "area shape", 0)[1]
expect({ selection.range["end"].character, selection.parent.range["end"].character }, { 6, 12 })
-- The first token is the keyword `module`, and the second the namespace `Report`.
local tokens = ask("textDocument/semanticTokens/full", "size", 0).data
expect(vim.list_slice(tokens, 1, 10), { 0, 0, 6, 9, 0, 0, 7, 6, 0, 0 })

apply("split `shown` into its constructors", "shown")
expect(vim.fn.getline(6, 9), { "total False shape =", "  area shape", "total True shape =", "  area shape" })

ask("textDocument/prepareRename", "area shape", 0)
local renaming = ask("textDocument/rename", "area shape", 0, { newName = "surface" })
vim.lsp.util.apply_workspace_edit(renaming, "utf-16")
vim.cmd("silent wall")
expect(vim.fn.getline(3), "import Shape.Area (surface)")
expect(vim.fn.readfile("src/Shape/Area.hs")[1], "module Shape.Area (surface) where")
expect(ask("textDocument/hover", "surface shape", 0).contents.value, "```haskell\nsurface :: Shape -> Int\n```")

-- Another program changes a module that is not open.
vim.fn.writefile({ "module Shape where", "data Form = Dot" }, "src/Shape.hs")
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), "the change on disk is missed")

for _, file in ipairs({ "twice.geom", "Rules.type" }) do
  vim.cmd("silent edit! " .. file)
  await_errors(1)
end
io.write("passed")
