-- Opens a file with the server, types into it, saves it, and prints what Neovim then shows.
--
-- Usage: nvim --clean --headless -l neovim.lua SERVER ENCODING FILE [KEYS...]
--
-- After each KEYS it waits for the server. It prints the encoding in use, the number of deltas that
-- came, and then a line for each token and each diagnostic.

---@type string, string, string
local server, encoding, file = arg[1], arg[2], arg[3]

vim.o.swapfile = false
vim.o.autoindent = false
vim.o.smarttab = false
vim.cmd('filetype plugin indent off')
vim.cmd.edit(vim.fn.fnameescape(file))

-- The buffer's change count when each request was made, and when the last answered one was.
---@type table<integer, integer>
local asked_at = {}
local answered_at, deltas = -1, 0

vim.api.nvim_create_autocmd('LspRequest', {
  callback = function(event)
    local id, request = event.data.request_id, event.data.request
    if request.type == 'pending' then
      asked_at[id] = vim.b.changedtick
    elseif request.type == 'complete' and request.method:find('semanticTokens') then
      answered_at = asked_at[id]
      deltas = deltas + (request.method:find('delta') and 1 or 0)
    end
  end,
})

local function wait_for_tokens()
  local is_current = vim.wait(60000, function()
    return answered_at == vim.b.changedtick
  end, 5)
  assert(is_current, 'the server sent no tokens')
end

local capabilities = vim.lsp.protocol.make_client_capabilities()
capabilities.general.positionEncodings = { encoding }
local id = assert(vim.lsp.start({
  cmd = { server },
  capabilities = capabilities,
  flags = { debounce_text_changes = 0 },
}))
wait_for_tokens()
for index = 4, #arg do
  vim.api.nvim_feedkeys(vim.keycode(arg[index]), 'ntx', false)
  wait_for_tokens()
end

---@param ... string|integer
local function show(...)
  io.stdout:write(table.concat({ ... }, ' '), '\n')
end

show(vim.lsp.get_client_by_id(id).offset_encoding)
show(deltas)
for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
  for column = 0, #line - 1 do
    for _, token in ipairs(vim.lsp.semantic_tokens.get_at_pos(0, number - 1, column)) do
      if token.start_col == column then
        show(number, token.type, line:sub(column + 1, token.end_col))
      end
    end
  end
end
for _, error in ipairs(vim.diagnostic.get(0)) do
  local text = vim.api.nvim_buf_get_text(0, error.lnum, error.col, error.end_lnum, error.end_col, {})
  show(error.lnum + 1, 'error', '[' .. table.concat(text, '|') .. ']', error.message)
end
vim.cmd('silent write')
