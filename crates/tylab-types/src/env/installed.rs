//! Declarations that are read only when they are asked for.

use std::sync::Arc;

use tylab_names::Name;

use crate::{Class, Constructor, DataType, Equation, Family, Instance, Synonym, Value};

/// The compiled libraries that one module sees. They hold far more than any program uses, so an
/// [`Env`](crate::Env) asks for one name at a time. It keeps the lists that it is given, and asks
/// for each only once.
pub trait Installed: Send + Sync {
    /// A variable, method or selector.
    fn value(&self, name: Name) -> Option<&Value>;

    /// A data constructor.
    fn constructor(&self, name: Name) -> Option<&Constructor>;

    /// A data type, a data family or an instance of one.
    fn data_type(&self, name: Name) -> Option<&DataType>;

    /// A synonym.
    fn synonym(&self, name: Name) -> Option<&Synonym>;

    /// A class.
    fn class(&self, name: Name) -> Option<&Class>;

    /// A type family.
    fn family(&self, name: Name) -> Option<&Family>;

    /// The instances of an open type family.
    fn equations(&self, family: Name) -> Vec<Arc<Equation>>;

    /// The instances of a data family, as names of data types.
    fn data_instances(&self, family: Name) -> Vec<Name>;

    /// All instances of `class`. An instance is the same `Arc` in every answer.
    fn instances(&self, class: Name) -> Vec<Arc<Instance>>;

    /// Those with this [`head`](Instance::head). Nearly all questions are of this form.
    fn instances_for(&self, class: Name, head: Option<Name>) -> Vec<Arc<Instance>> {
        let mut instances = self.instances(class);
        instances.retain(|instance| instance.head == head);
        instances
    }
}
