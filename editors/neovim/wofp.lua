-- wofp's language server for Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/.

local client

local function attach(event)
  vim.bo[event.buf].filetype = "wog"
  vim.bo[event.buf].commentstring = "# %s"
  vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  if not (client and vim.lsp.get_client_by_id(client)) then
    local start = vim.lsp.start or vim.lsp.start_client
    client = start({ name = "wofp", cmd = { "wofp", "lsp" }, root_dir = vim.fn.getcwd() })
  end
  if not client then
    return
  end
  vim.lsp.buf_attach_client(event.buf, client)
  local keys = {
    K = vim.lsp.buf.hover,
    gd = vim.lsp.buf.definition,
    grr = vim.lsp.buf.references,
    grn = vim.lsp.buf.rename,
    gra = vim.lsp.buf.code_action,
    gO = vim.lsp.buf.document_symbol,
  }
  for key, action in pairs(keys) do
    vim.keymap.set("n", key, action, { buffer = event.buf })
  end
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.wog", callback = attach })
