export const MASTER = `<html><head runat="server"><title>Shop</title><link rel="stylesheet" href="look.css"></head>
  <body><form runat="server"><asp:TextBox runat="server" ID="search" /><asp:ContentPlaceHolder runat="server" ID="Main" />
  <footer><asp:ContentPlaceHolder runat="server" ID="Foot">Open daily</asp:ContentPlaceHolder></footer></form></body></html>`;
export const content = (id, body) => `<asp:Content runat="server" ContentPlaceHolderID="${id}">${body}</asp:Content>`;
