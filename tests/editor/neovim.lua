-- Edits a grammar in Neovim, with the set-up that users get. `make test-neovim` runs this.

local function wait_for(codes)
  local found
  local function has_them()
    found = table.concat(vim.tbl_map(function(d) return d.code end, vim.diagnostic.get(0)), " ")
    return found == codes
  end
  assert(vim.wait(60000, has_them, 20), ("expected [%s], found [%s]"):format(codes, found))
end

local function ask(method, line, column, more)
  local params = vim.tbl_extend("force", more or {}, {
    textDocument = { uri = vim.uri_from_bufnr(0) },
    position = { line = line, character = column },
  })
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(reply.result, method .. " has no result")
end

local function session()
  dofile("editors/neovim/wofp.lua")
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile({ "order before: subj < self" }, folder .. "/types.wog")
  vim.fn.writefile({
    'import "types.wog"',
    "start S",
    '# "Zoë schläft"',
    "rule S -> head:V subj:NP",
    "word Zoë: NP",
    "word schläft: V is befor",
  }, folder .. "/grammar.wog")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/grammar.wog"))
  wait_for("undefined-type")

  local line = { start = { line = 5, character = 0 }, ["end"] = { line = 5, character = 0 } }
  local fixes = ask("codeAction", 5, 0, { range = line, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  assert(vim.fn.getline(6) == "word schläft: V is before", vim.fn.getline(6))
  wait_for("")

  assert(ask("hover", 5, 20).contents.value:find("subj < self", 1, true))
  assert(ask("definition", 5, 20)[1].uri:find("types.wog", 1, true))
  assert(#ask("references", 5, 20, { context = { includeDeclaration = true } }) == 2)
  assert(ask("completion", 5, 20)[1].label == "before")
  assert(#ask("documentSymbol", 0, 0) == 3)

  vim.lsp.util.apply_workspace_edit(ask("rename", 5, 20, { newName = "sv" }), "utf-16")
  local types = vim.fn.bufnr(folder .. "/types.wog")
  assert(vim.fn.getbufline(types, 1)[1] == "order sv: subj < self")

  -- Neither file is saved, and the edit of one breaks the example in the other.
  vim.api.nvim_buf_set_lines(types, 0, 1, true, { "order sv: self < subj" })
  wait_for("broken-example")
end

local passed, failure = pcall(session)
io.stdout:write(passed and "1 passed, 0 failed\n" or failure .. "\n0 passed, 1 failed\n")
vim.cmd(passed and "qall!" or "cquit")
