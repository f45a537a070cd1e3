declare module "handlebars/runtime.js" {
  import handlebars from "handlebars";
  export default handlebars;
}
